package org.otsm.cryoem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Session;

/**
 * The rotations Rᵢ that minimize Σ ‖Rᵢcᵢⱼ − Rⱼcⱼᵢ‖² over all common lines, where image i's Fourier transform at (x, y) is
 * the volume's at Rᵢ(x, y, 0). The trace sum has Sᵢⱼ = cᵢⱼcⱼᵢ′ and Oᵢ = Rᵢ′ on SO(3). Immutable: each setting returns a
 * changed copy.
 */
public final class Orientations implements Problem<OrientationResult> {

    /** The square of the least residual that a weight believes. */
    private static final double FLOOR = 1e-6;

    private final CommonLines lines;
    private final boolean robust;
    private final List<Matrix> truth;
    private final Optional<Particles> particles;

    private Orientations(CommonLines lines, boolean robust, List<Matrix> truth, Optional<Particles> particles) {
        this.lines = lines;
        this.robust = robust;
        this.truth = truth;
        this.particles = particles;
    }

    /** Returns the least-squares problem of some common lines. */
    public static Orientations of(CommonLines lines) {
        return new Orientations(lines, false, List.of(), Optional.empty());
    }

    /** Sets whether the lines are reweighted ten times, each by the inverse of its residual, so that false ones count less. */
    public Orientations robust(boolean reweight) {
        return new Orientations(lines, reweight, truth, particles);
    }

    /** Sets the true rotations. They do not enter the fit: they fix its common rotation and hand, and measure it. */
    public Orientations truth(List<Matrix> rotations) {
        Accuracy.requireRotations(rotations, lines.images());
        return new Orientations(lines, robust, List.copyOf(rotations), particles);
    }

    /** Sets the particles whose lines these are. Their names and columns go into the report. */
    public Orientations particles(Particles described) {
        if (described.count() != lines.images()) {
            throw new InputException(
                    "there are " + described.count() + " particles, but the common lines of " + lines.images());
        }
        return new Orientations(lines, robust, truth, Optional.of(described));
    }

    @Override
    public OrientationResult solve(Session session) {
        int images = lines.images();
        List<String> names = particles
                .map(Particles::names)
                .orElseGet(() -> IntStream.rangeClosed(1, images)
                        .mapToObj(Integer::toString)
                        .toList());
        Blocks blocks = Blocks.uniform(images, 3).named(names);
        List<String> apart =
                Arrays.stream(lines.disconnected()).mapToObj(names::get).toList();
        if (apart.size() == images - 1) {
            throw new InputException(
                    "no pair of images has a common line; check the input, and --layout if it is a matrix");
        }
        if (!apart.isEmpty()) {
            session.warn("no common line connects these images to the rest, so their orientations are arbitrary ("
                    + apart.size() + "): " + Report.some(apart));
        }
        List<String> loose = IntStream.range(0, images)
                .filter(lines::hasOneLine)
                .mapToObj(names::get)
                .filter(name -> !apart.contains(name))
                .toList();
        if (!loose.isEmpty()) {
            session.warn("these images have only one common line, so they can turn freely about it (" + loose.size()
                    + "): " + Report.some(loose));
        }
        LineFit fit = robust
                ? LineFit.robust(WeightedLines.reweighted(lines, null, FLOOR, blocks, session), session)
                : LineFit.plain(lines, blocks, session);
        Solution solution = robust
                ? fit.solution().qualified("The certificate covers only the last weighted problem, not the robust fit.")
                : fit.solution();

        double concentration = Agreement.concentration(solution.point(), session);
        Optional<String> doubt = Agreement.doubt(lines, solution.point(), concentration, session)
                .map(reason -> "do not trust these orientations: " + reason);
        doubt.ifPresent(text -> session.warn(text + "; " + cure()));
        List<Matrix> rotations = fit.rotations();
        Optional<Accuracy> accuracy = truth.isEmpty()
                ? Optional.empty()
                : Optional.of(new Accuracy(rotations, truth, lines, session.manifold("so")));
        return new OrientationResult(
                solution,
                accuracy.map(Accuracy::aligned).orElse(rotations),
                new OrientationResult.Facts(
                        lines,
                        particles,
                        accuracy,
                        apart,
                        concentration,
                        doubt,
                        Optional.of(fit.kernels()).filter(unused -> robust),
                        lines.shifts().map(shifts -> shifts.origins(fit.origins(lines, shifts::along, session)))));
    }

    private String cure() {
        return (particles.isPresent()
                        ? "give enough clear averages of one molecule from varied directions, and --max-shift if they are off centre; abinitio centres them and bears more noise"
                        : "detect the lines in enough clear, centred averages of one molecule from varied directions")
                + (robust ? "" : "; --robust bears more false lines");
    }
}
