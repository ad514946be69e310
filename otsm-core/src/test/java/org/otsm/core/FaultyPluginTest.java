package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.InputException;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.api.spi.Start;

/** What the proofs assume is checked, and a plugin that breaks it is named. */
class FaultyPluginTest extends WithOtsm {
    private static final Matrix TRIANGLE = Matrix.ofRows(new double[][] {{0, -3, 2}, {0, 0, -1}, {0, 0, 0}});
    private static final Matrix SYMMETRIC = TRIANGLE.symmetricPart();

    /** An operator on signs that takes a matrix on trust. */
    private static class Trusting implements Operator {
        private final Matrix s;

        Trusting(Matrix s) {
            this.s = s;
        }

        @Override
        public Blocks blocks() {
            return Blocks.uniform(s.rows(), 1);
        }

        @Override
        public void couple(int block, MatrixView x, MatrixBuffer target) {
            target.copyFrom(Matrix.of(1, s.rows(), (i, j) -> j == block ? 0 : s.get(block, j))
                    .times(x));
        }

        @Override
        public Optional<Matrix> diagonalBlock(int block) {
            return Optional.of(s.slice(block, block + 1, block, block + 1));
        }

        @Override
        public double largestEntry() {
            return 3;
        }
    }

    private record Projecting(String name, Kind kind, UnaryOperator<Matrix> projection) implements Manifold {
        @Override
        public Projector projector(int rows, int columns) {
            return (target, nearest) -> nearest.copyFrom(projection.apply(target.toMatrix()));
        }
    }

    private record Proposing(String name, Matrix point) implements Start {
        @Override
        public Matrix propose(TraceSum sum, Context context) {
            return point;
        }
    }

    private static Solution solve(Function<Session, Operator> operator) {
        return otsm.solve(
                session -> session.solve(TraceSum.of(operator.apply(session), 1, session.manifold("stiefel"))));
    }

    private static void assertRefused(Operator operator, String fault) {
        assertThatThrownBy(() -> solve(unused -> operator))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(operator.getClass().getName(), fault);
    }

    private static Solution solve(Matrix s, int rank, Manifold manifold, SolveOptions options) {
        Blocks blocks = Blocks.uniform(s.rows() / rank, rank);
        return otsm.solve(
                session -> session.solve(TraceSum.of(session.denseOperator(blocks, s, true), rank, manifold)), options);
    }

    @Test
    void aDenseMatrixMustBeSymmetricAndFiniteWhereItIsKept() {
        Blocks signs = Blocks.uniform(3, 1);
        assertThatThrownBy(() -> solve(session -> session.denseOperator(signs, TRIANGLE, true)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not symmetric: row 1, column 2 is -3.0, but row 2, column 1 is 0.0");
        Matrix gaps = Matrix.of(3, 3, (i, j) -> i == j ? Double.NaN : SYMMETRIC.get(i, j));
        assertThatThrownBy(() -> solve(session -> session.denseOperator(signs, gaps, true)))
                .hasMessageContaining("row 1, column 1 of S is NaN");
        assertThatThrownBy(() -> solve(session -> session.factoredOperator(signs, gaps, false)))
                .hasMessageContaining("column 1 of A");
        assertThat(solve(session -> session.denseOperator(signs, gaps, false)).objective())
                .isCloseTo(3, within(1e-12));
        Matrix rounded = SYMMETRIC.plus(1e-15, TRIANGLE);
        assertThat(solve(session -> session.denseOperator(signs, rounded, true)).objective())
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void anOperatorMustBeSymmetricAndFiniteEvenBesideALargeDiagonal() {
        assertThat(solve(unused -> new Trusting(SYMMETRIC)).objective()).isCloseTo(3, within(1e-12));
        assertRefused(new Trusting(TRIANGLE), "not symmetric");
        assertRefused(new Trusting(SYMMETRIC.plus(1e-6, TRIANGLE)), "not symmetric");
        assertRefused(new Trusting(TRIANGLE.plus(1e12, Matrix.identity(3, 3))), "not symmetric");
        assertRefused(new Trusting(SYMMETRIC.times(Double.NaN)), "not finite");
    }

    @Test
    void whatAProofReadsOfAnOperatorMustAgreeWithItsProducts() {
        assertRefused(
                new Trusting(SYMMETRIC) {
                    @Override
                    public void copyColumns(int first, MatrixBuffer target) {
                        target.copyFrom(SYMMETRIC
                                .columnRange(first, first + target.columns())
                                .times(0.5));
                    }
                },
                "copyColumns");
        assertRefused(
                new Trusting(SYMMETRIC) {
                    @Override
                    public Optional<Matrix> factor() {
                        return Optional.of(Matrix.ofRows(new double[] {1, -1, 1}));
                    }
                },
                "factor");
        assertRefused(
                new Trusting(SYMMETRIC) {
                    @Override
                    public Optional<Operator> nonzeroPart() {
                        return Optional.of(new Trusting(SYMMETRIC.times(0.5)));
                    }
                },
                "nonzeroPart");
        assertRefused(
                new Trusting(SYMMETRIC) {
                    @Override
                    public double largestEntry() {
                        return 0;
                    }
                },
                "largestEntry");
    }

    @Test
    void aManifoldWhoseColumnsAreNotOrthogonalIsRefusedByName() {
        Manifold oblique = new Projecting(
                "oblique",
                Manifold.Kind.OTHER,
                b -> Matrix.of(
                        2,
                        2,
                        (i, j) -> b.columnDot(j, b, j) == 0 ? 1 - i : b.get(i, j) / Math.sqrt(b.columnDot(j, b, j))));
        Matrix s = Matrix.of(4, 4, (i, j) -> Math.abs(i - j) == 2 ? 2 - i % 2 : 0);
        Matrix identities = Matrix.of(4, 2, (i, j) -> i % 2 == j ? 1 : 0);
        for (SolveOptions options : List.of(DEFAULTS, DEFAULTS.withCheckedPoint(identities))) {
            assertThatThrownBy(() -> solve(s, 2, oblique, options))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("manifold \"oblique\"", "not orthonormal");
        }
    }

    private static Matrix nearestPermutation(Matrix b) {
        boolean swap = b.get(0, 1) + b.get(1, 0) > b.get(0, 0) + b.get(1, 1);
        return Matrix.of(2, 2, (i, j) -> (i == j) != swap ? 1 : 0);
    }

    @Test
    void aManifoldOfRotationsMustHoldNoReflection() {
        Manifold claimed = new Projecting("swaps", Manifold.Kind.ROTATIONS, FaultyPluginTest::nearestPermutation);
        assertThatThrownBy(() -> solve(Matrix.identity(4, 4), 2, claimed, DEFAULTS))
                .hasMessageContainingAll("\"swaps\"", "no rotation");
    }

    @Test
    void theOptimumOfADiscreteManifoldIsStationaryAndAWorsePointIsNot() {
        Manifold swaps = new Projecting("swaps", Manifold.Kind.OTHER, FaultyPluginTest::nearestPermutation);
        for (int seed = 0; seed < 10; seed++) {
            Instance instance = Instance.of(
                            Instance.gaussian(8, 8, new Random(seed)).symmetricPart(), 2, 2, 2, 2, 2)
                    .withoutDiagonal();
            List<Matrix> points = IntStream.range(0, 16)
                    .mapToObj(bits -> Matrix.of(8, 2, (i, j) -> (i % 2 ^ (bits >> (i / 2) & 1)) == j ? 1 : 0))
                    .sorted(Comparator.comparingDouble(instance::objective))
                    .toList();
            Solution solution = solve(instance.s(), 2, swaps, DEFAULTS);
            assertThat(solution.objective()).isCloseTo(instance.objective(points.get(15)), within(1e-12));
            assertThat(solution.verdict()).isEqualTo(Verdict.STATIONARY);
            assertThat(solve(instance.s(), 2, swaps, DEFAULTS.withCheckedPoint(points.get(0)))
                            .verdict())
                    .isEqualTo(Verdict.NOT_STATIONARY);
        }
    }

    @Test
    void aStartOfTheWrongShapeOrWithNaNIsNamed() {
        Instance instance = Instance.random(1);
        Matrix gaps = Matrix.of(instance.s().rows(), instance.rank(), (i, j) -> Double.NaN);
        try (Otsm extended = Otsm.builder()
                .plugin(new Proposing("short", Matrix.zeros(1, 1)))
                .plugin(new Proposing("gaps", gaps))
                .build()) {
            assertThatThrownBy(() ->
                            extended.solve(instance, DEFAULTS.withStart("short").withSolver("pba")))
                    .hasMessageContainingAll("start \"short\"", "1 x 1");
            assertThatThrownBy(() ->
                            extended.solve(instance, DEFAULTS.withStart("gaps").withSolver("pba")))
                    .hasMessageContainingAll("start \"gaps\"", "not finite");
        }
    }
}
