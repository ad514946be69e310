package org.otsm.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.core.Otsm;

class SynchronizationTest {
    private static SyncResult solve(Synchronization problem) {
        try (Otsm otsm = Otsm.builder().build()) {
            return otsm.solve(problem);
        }
    }

    private static Matrix turn(int dimensions, double angle) {
        return dimensions == 2
                ? Rotation.ofAngle(angle)
                : Rotation.ofQuaternion(0, 0.6 * Math.sin(angle / 2), 0.8 * Math.sin(angle / 2), Math.cos(angle / 2));
    }

    /** The angle by which a ring fails to close is best spread evenly, and a residual θ costs 8 sin²(θ/2). */
    @ParameterizedTest
    @CsvSource({"2, 3", "2, 2000", "3, 3", "3, 2000"})
    void aRingSpreadsItsErrorEvenlyWhicheverWayItsEdgesRun(int dimensions, int nodes) {
        Random random = new Random(nodes);
        double[] angles = random.doubles(nodes, -3, 3).toArray();
        PoseGraph.Builder ring = PoseGraph.builder(dimensions);
        for (int i = 0; i < nodes; i++) {
            boolean forward = random.nextBoolean();
            ring.edge(
                    "n" + (forward ? i : (i + 1) % nodes),
                    "n" + (forward ? (i + 1) % nodes : i),
                    turn(dimensions, forward ? angles[i] : -angles[i]),
                    1);
        }
        double each = Math.abs(Math.IEEEremainder(Arrays.stream(angles).sum(), 2 * Math.PI)) / nodes;
        double least = 8 * nodes * Math.pow(Math.sin(each / 2), 2);
        SyncResult result = solve(Synchronization.of(ring.build()));
        assertThat(result.isGlobalOptimum()).isTrue();
        assertThat(result.cost()).isCloseTo(least, within(1e-8 * least));
        assertThat(result.costLowerBound().orElseThrow()).isBetween(0.999 * least, least * (1 + 1e-12));
        assertThat(result.residual(nodes / 2)).isCloseTo(Math.toDegrees(each), within(1e-4 * Math.toDegrees(each)));
    }

    @Test
    void repeatedEdgesGiveTheirWeightedMeanDirectionInTheFrameOfTheFixedNode() {
        SyncResult result = solve(Synchronization.of(PoseGraph.builder(2)
                .edge("a", "b", Rotation.ofAngle(0.2), 3)
                .edge("b", "a", Rotation.ofAngle(-1), 1)
                .guess("b", new PoseGraph.Pose(Matrix.zeros(1, 2), Rotation.ofAngle(2)))
                .fix("b")
                .build()));
        double mean = Math.atan2(3 * Math.sin(0.2) + Math.sin(1), 3 * Math.cos(0.2) + Math.cos(1));
        assertThat(Rotation.angle(result.rotation(1))).isCloseTo(2, within(1e-12));
        assertThat(Rotation.angle(result.rotation(0))).isCloseTo(2 - mean, within(1e-9));
    }

    @Test
    void eachPieceIsSolvedInAFrameOfItsOwn() {
        PoseGraph.Builder graph = PoseGraph.builder(3);
        for (int k = 0; k < 600; k++) {
            graph.edge(k % 3 + ":" + k / 3, k % 3 + ":" + (k / 3 + 1) % 200, turn(3, 1e-3 * (k % 3 + 1)), 1);
        }
        SyncResult result = solve(Synchronization.of(graph.build()));
        assertThat(result.isGlobalOptimum()).isTrue();
        assertThat(result.solution().warnings()).anyMatch(warning -> warning.contains("3 disconnected pieces"));
        for (int piece = 0; piece < 3; piece++) {
            int first = result.graph().ids().indexOf(piece + ":0");
            assertThat(result.piece(first)).isEqualTo(piece);
            assertThat(result.rotation(first).plus(-1, Matrix.identity(3, 3)).largestEntry())
                    .isLessThan(1e-12);
            assertThat(result.residual(piece)).isCloseTo(Math.toDegrees(1e-3 * (piece + 1)), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 1", "3, 2"})
    void aTenthOfTheEdgesReplacedAreNamedAndDoNoHarm(int dimensions, int seed) {
        Random random = new Random(seed);
        List<Matrix> truth =
                Stream.generate(() -> random(dimensions, random)).limit(200).toList();
        PoseGraph.Builder clean = PoseGraph.builder(dimensions);
        PoseGraph.Builder spoilt = PoseGraph.builder(dimensions);
        for (int edge = 0; edge < 2000; edge++) {
            int i = edge % 200;
            int j = (i + 1 + random.nextInt(199)) % 200;
            Matrix measured = truth.get(i).transposeTimes(truth.get(j)).times(noise(dimensions, random));
            clean.edge("" + i, "" + j, measured, 1);
            spoilt.edge("" + i, "" + j, edge % 200 % 10 == edge / 200 ? random(dimensions, random) : measured, 1);
        }
        SyncResult robust = solve(Synchronization.of(spoilt.build()).robust(true));
        Map<Boolean, Long> named = robust.falseEdges().stream()
                .collect(Collectors.partitioningBy(edge -> edge % 200 % 10 == edge / 200, Collectors.counting()));
        assertThat(named.get(true)).isGreaterThanOrEqualTo(190);
        assertThat(named.get(false)).isLessThanOrEqualTo(5);
        assertThat(error(robust, truth)).isLessThan(2 * error(solve(Synchronization.of(clean.build())), truth));
        assertThat(robust.solution().explanation()).contains("only the last weighted problem");
        assertThat(solve(Synchronization.of(clean.build()).robust(true)).falseEdges())
                .isEmpty();
    }

    private static Matrix random(int dimensions, Random random) {
        return dimensions == 2
                ? Rotation.ofAngle(random.nextDouble(2 * Math.PI))
                : Rotation.ofQuaternion(
                        random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private static Matrix noise(int dimensions, Random random) {
        return dimensions == 2
                ? Rotation.ofAngle(0.01 * random.nextGaussian())
                : Rotation.ofQuaternion(random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), 100);
    }

    /** Returns the root mean square distance of the R̂ᵢRᵢ′ from their mean, which no choice of frame changes. */
    private static double error(SyncResult result, List<Matrix> truth) {
        List<Matrix> frames = IntStream.range(0, truth.size())
                .mapToObj(i -> result.rotation(i)
                        .times(truth.get(Integer.parseInt(result.graph().ids().get(i)))
                                .transpose()))
                .toList();
        Matrix mean =
                frames.stream().reduce((a, b) -> a.plus(1, b)).orElseThrow().times(1.0 / frames.size());
        return Math.sqrt(frames.stream()
                .mapToDouble(frame -> Math.pow(frame.plus(-1, mean).norm(), 2))
                .average()
                .orElseThrow());
    }
}
