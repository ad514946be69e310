package org.otsm.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otsm.api.Problem;
import org.otsm.api.Result;
import org.otsm.api.SolveOptions;
import org.otsm.core.Otsm;

/** Start, solve and the paper's certificate, in a warm process, beside NumPy doing the same. */
final class WarmStudy {
    static final List<String> WORKLOADS = List.of(
            "sim-10",
            "sim-100",
            "sim-100-noisy",
            "genes",
            "genes-weak",
            "cryo-1000",
            "shapes-1000",
            "shapes-100000",
            "embeddings");
    static final SolveOptions SAME_WORK =
            SolveOptions.defaults().withSolver("accelerated").withCertificate("wzl");

    private WarmStudy() {}

    static void run(List<String> names) {
        Markdown.header(
                "Workload",
                "NumPy published",
                "NumPy tuned",
                "OTSM",
                "× published",
                "× tuned",
                "Pure Java",
                "× published",
                "× tuned",
                "No options");
        try (Otsm otsm = Otsm.builder().build()) {
            names.forEach(name -> measure(otsm, new Workload(name)));
        }
    }

    private static void measure(Otsm otsm, Workload workload) {
        Problem<? extends Result> problem = workload.problem();
        Timing<Result> ours = Timing.warm(() -> otsm.solve(problem, SAME_WORK));
        Timing<Result> pure = Timing.warm(() -> otsm.solve(problem, SAME_WORK.withBackend("ojalgo")));
        Timing<Result> defaults = Timing.warm(() -> otsm.solve(problem));
        int repeats = ours.seconds() < 0.03 ? 50 : 5;
        Shell.Finished tuned = workload.baseline("tuned", repeats);
        Optional<Shell.Finished> published = !workload.suitsPublished()
                ? Optional.empty()
                : Optional.of(workload.baseline("published", workload.name().startsWith("sim") ? 20 : 2));
        for (Shell.Finished peer :
                Stream.concat(Stream.of(tuned), published.stream()).toList()) {
            Stream.of(ours.value(), pure.value())
                    .forEach(result ->
                            workload.requireAgreement(result.objective(), result.isGlobalOptimum(), peer, false));
        }
        double slow = published.map(peer -> peer.number("seconds")).orElse(Double.NaN);
        double fast = tuned.number("seconds");
        Markdown.row(
                workload.name(),
                Timing.format(slow),
                Timing.format(fast),
                Timing.format(ours.seconds()),
                Timing.ratio(slow, ours.seconds()),
                Timing.ratio(fast, ours.seconds()),
                Timing.format(pure.seconds()),
                Timing.ratio(slow, pure.seconds()),
                Timing.ratio(fast, pure.seconds()),
                Timing.format(defaults.seconds()));
    }
}
