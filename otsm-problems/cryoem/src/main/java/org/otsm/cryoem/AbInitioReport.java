package org.otsm.cryoem;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;

/** Lays out an {@link AbInitioResult}, with whether to trust the map first. */
final class AbInitioReport {
    private final AbInitioResult result;
    private final List<String> names;
    private final List<Integer> rejected;
    private final Report.Builder report = Report.builder();

    AbInitioReport(AbInitioResult result) {
        this.result = result;
        names = result.averages.names;
        rejected = result.refined.rejected();
    }

    Report build() {
        addTrust();
        addWork();
        result.measured.ifPresent(this::addAccuracy);
        String hand = result.measured.isPresent()
                ? "The map's hand and frame were taken from the truth; without it the map may be mirrored."
                : "Projections cannot tell a molecule from its mirror image, so the map may be mirrored.";
        report.line(hand).detail("handedness", hand);
        addTables();
        new MapFiles(result, rejected).addTo(report);
        new MapFigures(result, rejected).addTo(report);
        return report.build();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private void addTrust() {
        result.trust.warnings().forEach(warning -> report.line("Warning: " + warning));
        double correlation = result.refined.medianCorrelation(result.kept());
        Checks checks = result.trust.checks();
        double shell = result.maps.resolvedShell();
        double width = result.prepared.size() * result.voxelSize();
        boolean scaled = result.averages.pixelSize().isPresent();
        report.line(
                        result.trust.warnings().isEmpty()
                                ? "The images bear this map out, as a first model"
                                : "The checks of the map")
                .line(format(
                        "  %.1f%% of the kept images' common lines agree within 10 degrees with the orientations fitted to them, and %.1f%% with the refined ones",
                        100 * result.agreement(), 100 * checks.refined().share()))
                .line(
                        Double.isNaN(correlation)
                                ? "  No image was matched against the map"
                                : format(
                                        "  An image correlates by %.2f with its reprojection from the other images, in the median",
                                        correlation))
                .line(format(
                        "  The maps of two halves agree (FSC 0.5) to %.1f %s, which is shell %.1f of %d; the halves were oriented together, so this flatters the map",
                        width / shell, scaled ? "angstrom" : "pixels", shell, result.prepared.size() / 2))
                .detail("doubtful", !result.doubts().isEmpty())
                .detail("doubts", result.doubts())
                .detail("symmetry", result.symmetry().orElse("C1"))
                .detail("agreement", result.agreement())
                .detail("concentration", checks.refined().concentration())
                .detail("refinedAgreement", checks.refined().share())
                .detail("expectedAgreement", checks.expected())
                .detail("rejectedAgreement", checks.amongRejected())
                .detail("medianCorrelation", correlation)
                .detail("halvesFsc", result.halvesCorrelation())
                .detail("halvesShell", shell)
                .detail("snr", result.prepared.footprint().snr());
        if (scaled) {
            report.detail("halvesResolution", width / shell);
        }
        if (checks.refined().concentration() > Agreement.CONCENTRATED) {
            report.line(
                    "  Most views lie near one direction or one plane, so the map is smeared where they are lacking");
        }
    }

    private void addWork() {
        result.averages.particles.ifPresent(particles -> OrientationReport.addInput(particles, report));
        long flipped = result.averages.flipped();
        if (flipped > 0) {
            report.line("Flipped the phases of " + flipped + " images by their defocus; give relion_reconstruct --ctf");
        } else if (result.averages.haveDefocus()) {
            report.line(
                    "Flipped no phases, as the file has that done; if you give relion_reconstruct --ctf, add --ctf_phase_flipped");
        }
        int size = result.prepared.field();
        report.line("A map of " + size + " x " + size + " x " + size + " voxels of "
                        + format("%.4g", result.voxelSize())
                        + (result.averages.pixelSize().isPresent() ? " angstrom" : " pixels") + " from "
                        + result.kept().size() + " of " + names.size()
                        + " images, after " + result.refined.rounds() + " rounds of projection matching")
                .detail("images", names.size())
                .detail("kept", result.kept().size())
                .detail("rejected", rejected.stream().map(names::get).toList())
                .detail("phaseFlipped", flipped)
                .detail("rounds", result.refined.rounds())
                .detail("rays", result.lines.lines().rays())
                .detail("mapSize", size)
                .detail("voxelSize", result.voxelSize());
        if (!rejected.isEmpty()) {
            report.line("Rejected " + rejected.size() + " that fit it poorly: "
                    + Report.some(rejected.stream().map(names::get).toList()));
        }
    }

    private void addAccuracy(Measured measured) {
        Accuracy accuracy = measured.accuracy();
        report.line(format(
                        "Against the truth: mean squared error %.4g on %d images, detection rate %.4f; %d junk images kept, and %d good ones rejected",
                        accuracy.meanSquaredError(),
                        measured.images().size(),
                        accuracy.detectionRate(),
                        measured.junkKept(),
                        measured.goodLost()))
                .detail("mse", accuracy.meanSquaredError())
                .detail("detectionRate", accuracy.detectionRate())
                .detail("mirroredToTruth", accuracy.isMirrored())
                .detail("junkKept", measured.junkKept())
                .detail("goodLost", measured.goodLost());
    }

    private void addTables() {
        List<Matrix> rotations = result.rotations();
        List<Double> correlations = result.correlations();
        Matrix origins = result.origins();
        Set<Integer> junk = Set.copyOf(rejected);
        report.detail("rotations", rotations)
                .detail("origins", origins)
                .detail("correlations", correlations)
                .sheet(
                        "images",
                        List.of("id", "kept", "rot", "tilt", "psi", "originX", "originY", "correlation", "agreement"),
                        sink -> IntStream.range(0, names.size()).forEach(i -> {
                            EulerAngles angles = EulerAngles.of(rotations.get(i));
                            sink.accept(List.of(
                                    names.get(i),
                                    junk.contains(i) ? 0 : 1,
                                    angles.rot(),
                                    angles.tilt(),
                                    angles.psi(),
                                    origins.get(i, 0),
                                    origins.get(i, 1),
                                    correlations.get(i),
                                    result.lines.agreement().get(i)));
                        }))
                .file("common-lines.csv", OrientationReport.byPair(names.size(), result.lines.lines()::ray))
                .file(
                        "line-weights.csv",
                        OrientationReport.byPair(
                                names.size(), result.lines.fit().kernels()::weightOfLine));
    }
}
