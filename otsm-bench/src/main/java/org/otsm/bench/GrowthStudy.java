package org.otsm.bench;

import java.util.List;
import java.util.stream.Stream;
import org.otsm.api.Problem;
import org.otsm.api.Result;
import org.otsm.core.Otsm;

/** What ten times the data cost: in a warm solve, and in a whole process with a heap of 1 GB. */
final class GrowthStudy {
    private static final String HEAP = "-Xmx1g";
    private static final List<List<String>> PAIRS = List.of(
            List.of("specimens", "shapes-10000", "shapes-100000"),
            List.of("samples", "biobank-48838", "biobank"),
            List.of("pairs of images", "cryo-1000", "cryo-3162"));

    private record Cost(double warm, double process, double megabytes) {}

    private GrowthStudy() {}

    static void run() {
        Markdown.header("Ten times the", "From", "To", "× warm time", "× process time", "× peak memory");
        try (Otsm otsm = Otsm.builder().build()) {
            for (List<String> pair : PAIRS) {
                Cost small = cost(otsm, new Workload(pair.get(1)));
                Cost large = cost(otsm, new Workload(pair.get(2)));
                Markdown.row(
                        pair.get(0),
                        pair.get(1),
                        pair.get(2),
                        Timing.ratio(large.warm(), small.warm()),
                        Timing.ratio(large.process(), small.process()),
                        Timing.ratio(large.megabytes(), small.megabytes()));
            }
        }
    }

    private static Cost cost(Otsm otsm, Workload workload) {
        Problem<? extends Result> problem = workload.problem();
        Timing<Result> first = Timing.once(() -> otsm.solve(problem));
        double warm = first.seconds() > 10
                ? first.seconds()
                : Timing.warm(() -> otsm.solve(problem)).seconds();
        Shell.Finished process = Shell.python(
                "peak.py",
                Stream.concat(Stream.of("env", "JAVA_OPTS=" + HEAP, Shell.LAUNCHER), workload.command().stream())
                        .toArray());
        return new Cost(warm, process.seconds(), process.number("megabytes"));
    }
}
