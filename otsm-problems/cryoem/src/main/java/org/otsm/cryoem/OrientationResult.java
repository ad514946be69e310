package org.otsm.cryoem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;

/** The answer of {@link Orientations}. Common lines cannot tell the hand: JRᵢJ, with J = diag(1, 1, −1), fits equally. */
public final class OrientationResult implements Result {
    /** What the run knew besides its solution. */
    record Facts(
            CommonLines lines,
            Optional<Particles> particles,
            Optional<Accuracy> accuracy,
            List<String> disconnected,
            double concentration,
            Optional<String> doubt,
            Optional<PairKernels> weights,
            Optional<Matrix> origins) {
        boolean robust() {
            return weights.isPresent();
        }
    }

    private final Solution solution;
    private final List<Matrix> rotations;
    final Facts facts;

    OrientationResult(Solution solution, List<Matrix> rotations, Facts facts) {
        this.solution = solution;
        this.rotations = rotations;
        this.facts = facts;
    }

    @Override
    public Solution solution() {
        return solution;
    }

    @Override
    public Report report() {
        return new OrientationReport(this).build();
    }

    /** Returns the Rᵢ. If the truth was given, they are in its frame and hand; else they are the solution's blocks, transposed. */
    public List<Matrix> rotations() {
        return rotations;
    }

    /**
     * Returns the shift in pixels that centres each image, as a row with x and y, if the detection searched shifts. A shift of the molecule in space
     * would change them all and fit as well.
     *
     * @since 0.2.0
     */
    public Optional<Matrix> origins() {
        return facts.origins();
    }

    /**
     * Returns for each image the angle in degrees of its root mean square {@code residual}, the share of its lines in
     * {@code agreement} within 10°, and its number of {@code lines}. Each call reads all pairs.
     */
    public Table residuals() {
        return Table.of("residuals", new Misfit(facts.lines(), solution.point()).perImage())
                .withColumns(List.of("residual", "agreement", "lines"))
                .withIds(IntStream.range(0, rotations.size())
                        .mapToObj(solution.blocks()::name)
                        .toList());
    }

    /** Returns the mean of ‖R̂ᵢ − Rᵢ‖² after the best common rotation and the better hand, if the truth was given. */
    public OptionalDouble meanSquaredError() {
        return facts.accuracy().stream().mapToDouble(Accuracy::meanSquaredError).findAny();
    }

    /** Returns the share of the common lines that lie within 10° of the true ones, if the truth was given. */
    public OptionalDouble detectionRate() {
        return facts.accuracy().stream().mapToDouble(Accuracy::detectionRate).findAny();
    }
}
