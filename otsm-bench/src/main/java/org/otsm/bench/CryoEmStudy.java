package org.otsm.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.otsm.core.Otsm;
import org.otsm.cryoem.AbInitio;
import org.otsm.cryoem.Detection;
import org.otsm.cryoem.OrientationResult;
import org.otsm.cryoem.Orientations;
import org.otsm.cryoem.Simulation;
import org.otsm.cryoem.Volume;
import org.otsm.io.FileInputs;

/** The paper's table of cryo-EM orientations, on simulated projections of a volume. */
final class CryoEmStudy {
    private static final List<Integer> IMAGES = List.of(100, 200, 500, 1000);
    private static final int MOST_MAPPED = 500;
    private static final List<String> LEVELS = List.of("∞", "1", "1/2", "1/4", "1/8", "1/16");
    private static final double[] SNR = {Double.POSITIVE_INFINITY, 1, 0.5, 0.25, 0.125, 0.0625};

    /** The paper's detection rate, mean squared error, and whether it certified, for each size that it has and each level. */
    private static final String[][] PAPER = {
        {
            ".9990 .0000 yes",
            ".9442 .0010 yes",
            ".8275 .0148 yes",
            ".6048 .1253 yes",
            ".3628 .6646 yes",
            ".1834 2.1363 no"
        },
        {},
        {
            ".9994 .0000 yes",
            ".8899 .0038 yes",
            ".7250 .0338 yes",
            ".4860 .1959 yes",
            ".2678 .7366 yes",
            ".1263 1.6252 yes"
        },
        {
            ".9994 .0000 yes",
            ".9177 .0017 yes",
            ".7889 .0188 yes",
            ".5686 .1297 yes",
            ".3365 .5384 yes",
            ".1687 1.3403 no"
        }
    };

    private CryoEmStudy() {}

    static void run(Optional<Path> map) {
        Markdown.header(
                "m", "SNR", "Detection rate", "MSE", "Certified", "Passes", "MSE with --robust", "MSE of abinitio");
        try (Otsm otsm = Otsm.builder().build();
                FileInputs inputs = Workload.inputs()) {
            Volume volume = map.map(file -> Volume.read(inputs, file, System.err::println))
                    .orElseGet(Volume::phantom);
            for (int size = 0; size < IMAGES.size(); size++) {
                for (int level = 0; level < SNR.length; level++) {
                    Simulation images = otsm.solve(Simulation.of(volume, IMAGES.get(size), SNR[level]));
                    Orientations problem =
                            Orientations.of(otsm.solve(Detection.of(images))).truth(images.rotations());
                    OrientationResult plain = otsm.solve(problem);
                    List<String> paper = PAPER[size].length == 0
                            ? List.of("", "", "")
                            : Stream.of(PAPER[size][level].split(" ", -1))
                                    .map(value -> " (" + value + ")")
                                    .toList();
                    Markdown.row(
                            IMAGES.get(size),
                            LEVELS.get(level),
                            fixed(plain.detectionRate()) + paper.get(0),
                            fixed(plain.meanSquaredError()) + paper.get(1),
                            (plain.isGlobalOptimum() ? "yes" : "no") + paper.get(2),
                            plain.solution().iterations(),
                            fixed(otsm.solve(problem.robust(true)).meanSquaredError()),
                            IMAGES.get(size) > MOST_MAPPED
                                    ? ""
                                    : fixed(otsm.solve(AbInitio.of(images).truth(images.rotations()))
                                            .meanSquaredError()));
                }
            }
        }
    }

    private static String fixed(OptionalDouble value) {
        return String.format(Locale.ROOT, "%.4f", value.orElseThrow()).replaceFirst("^0", "");
    }
}
