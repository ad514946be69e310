package org.otsm.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;
import org.otsm.io.FileInputs;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.MultisetResult;

/** A thousand resamples of two scaled blocks in a warm process, with the fit and its proof, beside two loops in NumPy. */
final class BootstrapStudy {
    private static final int RESAMPLES = 1000;

    /** The two sides draw different resamples. */
    private static final double AGREEMENT = 0.1;

    private BootstrapStudy() {}

    static void run(Path first, Path second) {
        Markdown.header("τ", "NumPy, sweeps", "NumPy, SVD", "OTSM", "× sweeps", "× SVD");
        try (Otsm otsm = Otsm.builder().build();
                FileInputs inputs = Workload.inputs()) {
            List<Table> blocks =
                    Stream.of(first, second).map(inputs::table).map(Table::read).toList();
            for (double tau : List.of(1.0, 0.1)) {
                Timing<MultisetResult> ours =
                        Timing.warm(() -> otsm.solve(Multiset.of(Multiset.Criterion.MAXDIFF, blocks)
                                .scale(true)
                                .tau(tau)
                                .bootstrap(RESAMPLES)));
                double deviation = ours.value()
                        .weightIntervals(blocks.get(0).name())
                        .orElseThrow()
                        .deviation()
                        .values()
                        .norm();
                List<Double> peers = Stream.of("sweeps", "svd")
                        .map(method -> {
                            Shell.Finished peer = Shell.python(
                                    "bootstrap.py",
                                    method,
                                    tau,
                                    RESAMPLES,
                                    first.toAbsolutePath(),
                                    second.toAbsolutePath());
                            if (!(Math.abs(peer.number("deviation") / deviation - 1) < AGREEMENT)) {
                                throw new IllegalStateException(
                                        "the weights vary by " + deviation + ", but NumPy gives " + peer.out());
                            }
                            return peer.number("seconds");
                        })
                        .toList();
                Markdown.row(
                        tau,
                        Timing.format(peers.get(0)),
                        Timing.format(peers.get(1)),
                        Timing.format(ours.seconds()),
                        Timing.ratio(peers.get(0), ours.seconds()),
                        Timing.ratio(peers.get(1), ours.seconds()));
            }
        }
    }
}
