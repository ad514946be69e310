package org.otsm.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.model.Covering;
import org.otsm.core.Otsm;
import org.otsm.solve.MatrixProblem;

/** How often the optimum of the paper's noisy simulation is proved, and at what cost. */
final class ExactStudy {
    private static final List<String> CERTIFICATES = List.of("sdp", "auto", "exact");

    /** What is kept of a run, since a covering can take many megabytes. */
    private record Trial(boolean certified, boolean byCovering, double seconds, double cuts, double boxes) {}

    private ExactStudy() {}

    /** Takes the number of samples for each d. */
    static void run(int samples) {
        Markdown.header(
                "σ", "Certificate", "Certified", "Paper", "Median time", "Mean time", "Median cuts", "Median boxes");
        try (Otsm otsm = Otsm.builder().build()) {
            for (int level = 2; level < SimulationStudy.NOISE.length; level++) {
                double sigma = SimulationStudy.NOISE[level];
                Map<String, List<Trial>> trials = new LinkedHashMap<>();
                for (int k = 0; k < 10 * samples; k++) {
                    MatrixProblem problem = SimulationStudy.sample(otsm, 10 * (1 + k % 10), sigma, k / 10);
                    CERTIFICATES.forEach(name -> trials.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(trial(otsm, problem, name)));
                }
                String paper = Markdown.digits(SimulationStudy.paperRate(level), 3) + "%";
                trials.forEach((name, made) -> summarize(sigma, name, paper, made));
            }
        }
    }

    private static Trial trial(Otsm otsm, MatrixProblem problem, String certificate) {
        long began = System.nanoTime();
        Solution solution = otsm.solve(problem, SolveOptions.defaults().withCertificate(certificate))
                .solution();
        double seconds = (System.nanoTime() - began) / 1e9;
        Optional<Covering> covering = solution.bound().flatMap(Bound::covering);
        return new Trial(
                solution.verdict() == Verdict.GLOBAL_OPTIMUM,
                covering.isPresent(),
                seconds,
                covering.map(proof -> proof.cuts().size()).orElse(0),
                covering.stream()
                        .flatMap(proof -> proof.charts().stream())
                        .mapToInt(chart -> chart.boxes().size())
                        .sum());
    }

    private static void summarize(double sigma, String certificate, String paper, List<Trial> trials) {
        List<Trial> covered = trials.stream()
                .filter(trial -> trial.certified() && trial.byCovering())
                .toList();
        Markdown.row(
                Math.round(sigma),
                "`" + certificate + "`",
                Markdown.digits(100.0 * trials.stream().filter(Trial::certified).count() / trials.size(), 3) + "%",
                paper,
                Timing.format(Markdown.median(trials.stream().mapToDouble(Trial::seconds))),
                Timing.format(
                        trials.stream().mapToDouble(Trial::seconds).average().orElseThrow()),
                Markdown.digits(Markdown.median(covered.stream().mapToDouble(Trial::cuts)), 2),
                Markdown.digits(Markdown.median(covered.stream().mapToDouble(Trial::boxes)), 2));
    }
}
