package org.otsm.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Whole processes with no options, from start to exit, as a user of the command line feels them. */
final class ProcessStudy {
    static final List<String> WORKLOADS = List.of(
            "sim-10", "genes", "genes-weak", "cryo-1000", "shapes-1000", "shapes-100000", "embeddings", "biobank");

    /** A command is repeated for the best time until it has taken this long in all. */
    private static final double SECONDS = 6;

    private ProcessStudy() {}

    static void run(List<String> names) {
        Markdown.header(
                "Whole process",
                "NumPy published",
                "NumPy tuned",
                "OTSM",
                "× published",
                "× tuned",
                "Same work",
                "× tuned");
        for (String name : names) {
            Workload workload = new Workload(name);
            List<Object> command = workload.command();
            Shell.Finished ours = best(() -> Shell.otsm(name.equals("biobank") ? "-Xmx1g" : "", command));
            // Where the first proof succeeds, the defaults do the same work as the peers.
            Shell.Finished same = isCertified(ours)
                    ? ours
                    : best(() -> Shell.otsm(
                            "",
                            Stream.concat(
                                            command.stream(),
                                            Stream.of("--solver", "accelerated", "--certificate", "wzl"))
                                    .toList()));
            Shell.Finished tuned = best(() -> workload.baseline("tuned", 1));
            double published = workload.suitsPublished()
                    ? best(() -> workload.baseline("published", 1)).seconds()
                    : Double.NaN;
            workload.requireAgreement(ours.number("Objective"), isCertified(ours), tuned, true);
            workload.requireAgreement(same.number("Objective"), isCertified(same), tuned, false);
            Markdown.row(
                    name,
                    Timing.format(published),
                    Timing.format(tuned.seconds()),
                    Timing.format(ours.seconds()),
                    Timing.ratio(published, ours.seconds()),
                    Timing.ratio(tuned.seconds(), ours.seconds()),
                    Timing.format(same.seconds()),
                    Timing.ratio(tuned.seconds(), same.seconds()));
        }
        if (names.contains("biobank")) {
            writing(new Workload("biobank"));
        }
    }

    /** The scores of a biobank fill 2.9 GB. */
    private static void writing(Workload workload) {
        Path out = Shell.WORK.resolve("out");
        double analysis = Shell.otsm("-Xmx1g", workload.command()).seconds();
        double whole = Shell.otsm(
                        "-Xmx1g",
                        Stream.concat(workload.command().stream(), Stream.of("--out", out))
                                .toList())
                .seconds();
        out.resolve("scores.csv").toFile().delete();
        Markdown.header("Workload", "Analysis", "What `--out` adds", "As a share");
        Markdown.row(
                workload.name(),
                Timing.format(analysis),
                Timing.format(whole - analysis),
                Timing.ratio(whole - analysis, analysis));
    }

    private static boolean isCertified(Shell.Finished run) {
        return run.out().contains("Certified global optimum");
    }

    private static Shell.Finished best(Supplier<Shell.Finished> process) {
        Shell.Finished best = process.get();
        for (double spent = best.seconds(); spent < SECONDS; ) {
            Shell.Finished next = process.get();
            spent += next.seconds();
            best = next.seconds() < best.seconds() ? next : best;
        }
        return best;
    }
}
