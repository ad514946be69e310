package org.otsm.bench;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** How far the kernels are from what the machine can do, by {@link KernelBenchmarks}. */
final class LimitStudy {
    private LimitStudy() {}

    static void run() throws RunnerException {
        double bytes = Double.BYTES * Math.pow(new Workload("genes").blocks().dimension(), 2);
        Map<String, Double> seconds = new Runner(new OptionsBuilder()
                        .include(KernelBenchmarks.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run().stream()
                        .collect(Collectors.toMap(
                                run -> run.getPrimaryResult().getLabel(),
                                run -> run.getPrimaryResult().getStatistics().getPercentile(50)));
        ToDoubleFunction<String> time = name -> seconds.getOrDefault(name, Double.NaN);
        double stream = time.applyAsDouble("stream");
        Markdown.header("Kernel, on genes", "Time", "Limit", "Its time", "Distance");
        for (String pass : List.of("product", "sweep")) {
            // A sweep that goes on reads the copy in single precision.
            boolean single = pass.equals("sweep");
            double limit = single ? stream / 2 : stream;
            Markdown.row(
                    "A " + pass + " of S with 3 columns" + (single ? ", in single precision" : ""),
                    Timing.format(time.applyAsDouble(pass)),
                    "Streaming S at " + Markdown.digits(bytes / stream / 1e9, 3) + " GB/s",
                    Timing.format(limit),
                    Math.round(100 * limit / time.applyAsDouble(pass)) + "% of the bandwidth");
        }
        double bare = time.applyAsDouble("cholesky");
        Markdown.row(
                "The certificate, in one pass",
                Timing.format(time.applyAsDouble("certificate")),
                "OpenBLAS's bare Cholesky",
                Timing.format(bare),
                Timing.ratio(time.applyAsDouble("certificate"), bare) + " times");
    }
}
