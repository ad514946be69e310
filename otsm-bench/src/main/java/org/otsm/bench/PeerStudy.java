package org.otsm.bench;

import java.util.List;
import java.util.Map;
import org.otsm.api.Problem;
import org.otsm.api.Result;
import org.otsm.core.Otsm;
import org.otsm.procrustes.ProcrustesResult;

/** The relaxation beside CSDP, and Procrustes analysis beside R's procGPA. */
final class PeerStudy {
    private PeerStudy() {}

    static void run() {
        Markdown.header("Work", "Peer", "Its time", "OTSM", "× peer");
        try (Otsm otsm = Otsm.builder().build()) {
            relaxation(otsm);
            shapes(otsm);
        }
    }

    private static void relaxation(Otsm otsm) {
        Workload workload = new Workload("sim-30-noisy");
        Problem<? extends Result> problem = workload.problem();
        Timing<Result> ours = Timing.warm(() ->
                otsm.solve(problem, WarmStudy.SAME_WORK.withCertificate("sdp").withTolerance(1e-6)));
        Shell.Finished peer = Shell.python("csdp.py", workload.file(".json"));
        if (ours.value().isGlobalOptimum()) {
            throw new IllegalStateException("the relaxation is tight here, so there was nothing to solve");
        }
        // Each side may be 1e-6 off.
        row(
                "The relaxation of sim-30-noisy, to 1e-6",
                "CSDP",
                peer,
                ours,
                ours.value().solution().bound().orElseThrow().value() / peer.number("bound"),
                2e-6);
    }

    private static void shapes(Otsm otsm) {
        Workload workload = new Workload("shapes-1000");
        Problem<? extends Result> problem = workload.problem();
        Timing<Result> ours = Timing.warm(() -> otsm.solve(problem));
        Shell.Finished peer = Shell.run(
                Map.of(),
                List.of(
                        "Rscript",
                        Shell.ROOT.resolve("otsm-bench/peers/procgpa.R"),
                        workload.file(".npy"),
                        1000,
                        50,
                        3));
        // procGPA stops at its default tolerance, a little above the least sum of squares.
        row(
                "shapes-1000",
                "procGPA",
                peer,
                ours,
                ((ProcrustesResult) ours.value()).sumOfSquares() / peer.number("squares"),
                1e-5);
    }

    private static void row(
            String work, String name, Shell.Finished peer, Timing<Result> ours, double quotient, double tolerance) {
        if (!(Math.abs(quotient - 1) <= tolerance)) {
            throw new IllegalStateException(work + ": OTSM has " + quotient + " times the value of " + name);
        }
        Markdown.row(
                work,
                name,
                Timing.format(peer.number("seconds")),
                Timing.format(ours.seconds()),
                Timing.ratio(peer.number("seconds"), ours.seconds()));
    }
}
