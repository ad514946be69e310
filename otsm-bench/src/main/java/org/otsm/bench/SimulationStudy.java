package org.otsm.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.core.Otsm;
import org.otsm.solve.MatrixProblem;

/** The paper's simulation: five rotated, noisy copies of 100 points in d dimensions, at rank 3. */
final class SimulationStudy {
    private static final int COPIES = 5;
    private static final int POINTS = 100;
    static final double[] NOISE = {0.1, 1, 5, 10};

    /** The paper's certification rates in percent, for d = 10 to 100 and each noise level. */
    private static final int[][] PAPER = {
        {100, 94, 19, 17}, {100, 88, 14, 17}, {100, 91, 12, 12}, {100, 86, 10, 19}, {100, 86, 22, 21},
        {100, 78, 21, 20}, {100, 79, 14, 15}, {100, 91, 18, 14}, {100, 80, 21, 23}, {100, 76, 23, 21}
    };

    private static final SolveOptions PUBLISHED = SolveOptions.defaults()
            .withSolver("pba")
            .withAlpha(1000)
            .withStart("tb")
            .withCertificate("wzl");

    private record Trial(Solution published, Solution accelerated, Solution best) {}

    private final int samples;

    SimulationStudy(int samples) {
        this.samples = samples;
    }

    static MatrixProblem problem(Context context, int d, double sigma, RandomGenerator random) {
        Backend backend = context.backend(0);
        Matrix centre = gaussian(POINTS, d, random);
        Matrix data = Matrix.beside(Stream.generate(() -> centre.times(backend.orthonormalBasis(gaussian(d, d, random)))
                        .plus(sigma, gaussian(POINTS, d, random)))
                .limit(COPIES)
                .toList());
        return MatrixProblem.of(backend.gram(data), Blocks.uniform(COPIES, d))
                .zeroDiagonal()
                .rank(3);
    }

    private static Matrix gaussian(int rows, int columns, RandomGenerator random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    void run() {
        List<List<Trial>> byNoise =
                Stream.<List<Trial>>generate(ArrayList::new).limit(NOISE.length).toList();
        Markdown.header("d", "σ = 0.1", "σ = 1", "σ = 5", "σ = 10");
        try (Otsm otsm = Otsm.builder().threads(1).build()) {
            for (int row = 0; row < PAPER.length; row++) {
                int d = 10 * (row + 1);
                List<Object> cells = new ArrayList<>(List.of(d));
                for (int level = 0; level < NOISE.length; level++) {
                    double sigma = NOISE[level];
                    List<Trial> trials = IntStream.range(0, samples)
                            .parallel()
                            .mapToObj(k -> trial(otsm, d, sigma, k))
                            .toList();
                    byNoise.get(level).addAll(trials);
                    cells.add(Math.round(rate(trials, Trial::best)) + " (" + PAPER[row][level] + ")");
                }
                Markdown.row(cells.toArray());
            }
        }
        Markdown.header(
                "σ",
                "Certified: paper",
                "pba",
                "default",
                "Median gap: wzl",
                "default",
                "Better point",
                "Mean sweeps: pba",
                "accelerated",
                "Ratio",
                "All passes");
        for (int level = 0; level < NOISE.length; level++) {
            summarize(level, byNoise.get(level));
        }
    }

    static MatrixProblem sample(Otsm otsm, int d, double sigma, int sample) {
        return otsm.solve(session -> problem(session, d, sigma, session.random(d + " " + sigma + " " + sample)));
    }

    static double paperRate(int level) {
        return Arrays.stream(PAPER).mapToInt(row -> row[level]).average().orElseThrow();
    }

    private static Trial trial(Otsm otsm, int d, double sigma, int sample) {
        MatrixProblem problem = sample(otsm, d, sigma, sample);
        return new Trial(
                otsm.solve(problem, PUBLISHED).solution(),
                otsm.solve(
                                problem,
                                SolveOptions.defaults()
                                        .withSolver("accelerated")
                                        .withCertificate("none"))
                        .solution(),
                otsm.solve(problem).solution());
    }

    private static void summarize(int level, List<Trial> trials) {
        double plain = passes(trials, Trial::published);
        double accelerated = passes(trials, Trial::accelerated);
        Markdown.row(
                NOISE[level],
                percent(paperRate(level), 3),
                percent(rate(trials, Trial::published), 3),
                percent(rate(trials, Trial::best), 3),
                percent(gap(trials, Trial::published), 2),
                percent(gap(trials, Trial::best), 2),
                percent(
                        100.0
                                * trials.stream()
                                        .filter(t -> t.best().objective()
                                                > (1 + 1e-8) * t.published().objective())
                                        .count()
                                / trials.size(),
                        2),
                Markdown.digits(plain, 3),
                Markdown.digits(accelerated, 3),
                Markdown.digits(plain / accelerated, 2),
                Markdown.digits(passes(trials, Trial::best), 3));
    }

    private static String percent(double value, int digits) {
        return Double.isNaN(value) ? "" : Markdown.digits(value, digits) + "%";
    }

    private static double rate(List<Trial> trials, Function<Trial, Solution> method) {
        return 100.0
                * trials.stream()
                        .map(method)
                        .filter(s -> s.verdict() == Verdict.GLOBAL_OPTIMUM)
                        .count()
                / trials.size();
    }

    private static double gap(List<Trial> trials, Function<Trial, Solution> method) {
        return Markdown.median(trials.stream()
                .map(method)
                .filter(s -> s.verdict() != Verdict.GLOBAL_OPTIMUM)
                .mapToDouble(s -> 100 * (s.bound().orElseThrow().value() / s.objective() - 1)));
    }

    private static double passes(List<Trial> trials, Function<Trial, Solution> method) {
        return trials.stream()
                .map(method)
                .mapToLong(Solution::iterations)
                .average()
                .orElseThrow();
    }
}
