package org.otsm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.Progress;
import org.otsm.api.SolveOptions;
import org.otsm.core.Otsm;
import org.otsm.cryoem.AbInitio;
import org.otsm.cryoem.Particles;
import org.otsm.cryoem.lines.LineSearch;
import org.otsm.cryoem.lines.ShiftedLines;
import org.otsm.cryoem.prepare.Exposure;
import org.otsm.cryoem.prepare.Prepared;
import org.otsm.cryoem.prepare.Signal;
import org.otsm.io.FileInputs;

/** The time of each stage of {@code abinitio} on large images, and its detection of lines beside the same work in NumPy. */
final class MapStudy {
    private static final int BOX = 256;
    private static final int COMPARED = 400;
    private static final int MOST_SHIFT = 3;

    /** The heap that it must fit. */
    private static final String HEAP = "-Xmx2g";

    /** The tasks that begin a stage, in order. Each lasts until the next begins. */
    private static final List<String> STAGES = List.of(
            "checking images",
            "cropping",
            "transforming images",
            "voting",
            "reweighting",
            "estimating origins",
            "matching projections",
            "reconstructing",
            "looking for symmetry");

    private MapStudy() {}

    static void run(int images, Optional<Path> map) {
        List<Object> simulate = new ArrayList<>(List.of(
                "simulate",
                "--images",
                images,
                "--box",
                BOX,
                "--snr",
                0.05,
                "--shift",
                20,
                "--junk",
                0.1,
                "--preferred",
                0.3,
                "--out",
                "averages"));
        map.ifPresent(file -> simulate.add(file.toAbsolutePath()));
        Shell.otsm("", simulate);
        Shell.Finished whole = Shell.otsm(
                HEAP,
                List.of(
                        "abinitio",
                        "averages/particles.star",
                        "--truth",
                        "averages/truth.star",
                        "--out",
                        "map",
                        "--json"));
        Markdown.header("Images", "Whole command", "MSE", "Junk kept", "Good lost", "Verdict");
        Markdown.row(
                images,
                Timing.format(whole.seconds()),
                Markdown.digits(whole.number("\"mse"), 2),
                whole.value("junkKept"),
                whole.value("goodLost"),
                whole.value("verdict"));
        try (Otsm otsm = Otsm.builder().build();
                FileInputs inputs = Workload.inputs()) {
            Particles particles = Particles.open(
                            inputs, Shell.WORK.resolve("averages/particles.star"), System.err::println)
                    .orElseThrow();
            stages(particles, otsm);
            detection(particles, otsm);
        }
    }

    private static void stages(Particles particles, Otsm otsm) {
        List<Long> starts = new ArrayList<>();
        otsm.solve(AbInitio.of(particles), SolveOptions.defaults().withProgress(new Progress() {
            @Override
            public synchronized void step(String task, long done, long total) {
                if (starts.size() < STAGES.size() && task.startsWith(STAGES.get(starts.size()))) {
                    starts.add(System.nanoTime());
                }
            }
        }));
        starts.add(System.nanoTime());
        Markdown.header(
                "Check",
                "Crop and centre",
                "Detect",
                "Vote",
                "Solve and certify",
                "Origins",
                "Match",
                "Map and its checks",
                "Symmetry");
        Markdown.row(IntStream.range(0, STAGES.size())
                .mapToObj(k -> Timing.format((starts.get(k + 1) - starts.get(k)) / 1e9))
                .toArray());
    }

    private static void detection(Particles particles, Otsm otsm) {
        List<Exposure> exposures = IntStream.range(0, Math.min(COMPARED, particles.count()))
                .mapToObj(i -> new Exposure(() -> particles.pixels(i), 0, 0, 1, Optional.empty()))
                .toList();
        Prepared prepared = otsm.solve(session -> Prepared.of(exposures, BOX, session));
        Timing<ShiftedLines> ours = Timing.warm(() -> otsm.solve(session ->
                LineSearch.of(new Signal(prepared.images(), prepared.footprint(), session), MOST_SHIFT, session)));
        write(prepared, ours.value());
        Shell.Finished peer = Shell.python(
                "lines.py",
                "centred.f32",
                prepared.size(),
                prepared.footprint().radius(),
                prepared.footprint().noise(),
                "rays.i32");
        Markdown.header(
                "Images", "NumPy, all rays", "NumPy, peaks", "OTSM", "× all", "× peaks", "Lines as among all rays");
        Markdown.row(
                exposures.size(),
                Timing.format(peer.number("all")),
                Timing.format(peer.number("peaks")),
                Timing.format(ours.seconds()),
                Timing.ratio(peer.number("all"), ours.seconds()),
                Timing.ratio(peer.number("peaks"), ours.seconds()),
                Markdown.digits(100 * peer.number("same"), 3) + "%");
    }

    private static void write(Prepared prepared, ShiftedLines lines) {
        ByteBuffer pixels = ByteBuffer.allocate(Float.BYTES * lines.images() * prepared.size() * prepared.size());
        prepared.images().stream()
                .flatMap(image -> Arrays.stream(image.matrix().toRows()))
                .flatMapToDouble(Arrays::stream)
                .forEach(pixel -> pixels.putFloat((float) pixel));
        ByteBuffer rays = ByteBuffer.allocate(Integer.BYTES * lines.images() * lines.images());
        IntStream.range(0, lines.images() * lines.images())
                .forEach(k -> rays.putInt(lines.ray().applyAsInt(k / lines.images(), k % lines.images())));
        try {
            Files.write(Shell.WORK.resolve("centred.f32"), pixels.array());
            Files.write(Shell.WORK.resolve("rays.i32"), rays.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
