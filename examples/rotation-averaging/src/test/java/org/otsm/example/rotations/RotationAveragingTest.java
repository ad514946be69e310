package org.otsm.example.rotations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otsm.api.Result;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.core.Otsm;
import org.otsm.testkit.OperatorContract;

class RotationAveragingTest extends OperatorContract {
    private static final int NODES = 80;
    private static final List<Matrix> TRUTH =
            IntStream.range(0, NODES).mapToObj(RotationAveragingTest::halfTurn).toList();

    /** A ring, with a hub on which the top eigenvectors of S would sit. */
    private static final List<Measurement> EXACT = Stream.concat(
                    IntStream.range(0, NODES).mapToObj(i -> measured(i, (i + 1) % NODES)),
                    IntStream.range(2, 12).mapToObj(i -> measured(0, i)))
            .toList();

    private static Matrix halfTurn(int seed) {
        Random random = new Random(seed);
        Matrix axis = Matrix.of(3, 1, (i, j) -> random.nextGaussian());
        return axis.times(axis.transpose()).times(2 / axis.dot(axis)).plus(-1, Matrix.identity(3, 3));
    }

    private static Measurement measured(int from, int to) {
        return new Measurement(from, to, TRUTH.get(from).transposeTimes(TRUTH.get(to)));
    }

    @Override
    protected Operator operator() {
        return new GraphOperator(Blocks.uniform(NODES, 3), EXACT);
    }

    @Override
    protected Matrix matrix() {
        Set<List<Integer>> joined =
                EXACT.stream().map(edge -> List.of(edge.from(), edge.to())).collect(Collectors.toSet());
        Matrix all = Matrix.beside(TRUTH).transposeTimes(Matrix.beside(TRUTH));
        return Matrix.of(
                3 * NODES,
                3 * NODES,
                (i, j) -> joined.contains(List.of(i / 3, j / 3)) || joined.contains(List.of(j / 3, i / 3))
                        ? all.get(i, j)
                        : 0);
    }

    @Test
    void exactMeasurementsAreAllMetWithoutRestarts() {
        try (Otsm otsm = Otsm.create()) {
            Result result = otsm.solve(
                    new RotationAveraging(
                            IntStream.range(0, NODES)
                                    .mapToObj(Integer::toString)
                                    .toList(),
                            EXACT),
                    SolveOptions.defaults().withSolver("accelerated"));
            assertThat(result.objective()).isCloseTo(3 * EXACT.size(), within(1e-9));
            assertThat(result.isGlobalOptimum()).isTrue();
        }
    }
}
