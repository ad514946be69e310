package org.otsm.api;

import java.util.List;
import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;

/** A point of a {@link TraceSum}, and what was proved about it. The framework implements it, and may add methods. */
public interface Solution {
    /** Returns the blocks' names and sizes. */
    Blocks blocks();

    /**
     * Returns the blocks Oᵢ, stacked. A common rotation leaves f as it is. Unless the problem fixes that rotation itself
     * or the point was only checked, it makes Σ Λᵢ diagonal and descending, and each column's sum of cubes positive.
     */
    Matrix point();

    /** Returns Oᵢ. */
    default Matrix block(int block) {
        return blocks().rowsOf(point(), block);
    }

    /** Returns f at the point. */
    double objective();

    /** Returns what was proved. */
    Verdict verdict();

    /** Returns the verdict and its grounds as a sentence. */
    String explanation();

    /** Returns this solution with a sentence added to its explanation, on what the verdict covers and what not. */
    Solution qualified(String sentence);

    /** Returns the proved bound on the optimum. There is none without a certificate, or if the run stopped too soon. */
    Optional<Bound> bound();

    /**
     * Returns what the bound says about the quantity that the user reads. There is none without a bound.
     *
     * @since 0.2.0
     */
    default Optional<ProvedRange> range() {
        return Optional.empty();
    }

    /** Returns the name of the solver, or {@code none} for a checked point. */
    String solver();

    /** Returns the number of passes over S that the solver made. */
    long iterations();

    /** Returns why the solver stopped. */
    StopReason stopReason();

    /** Returns the warnings of the whole run. */
    List<String> warnings();

    /** Returns the names of the backends that the run used. */
    List<String> backends();

    /**
     * Returns this solution with every block multiplied from the right by one orthogonal r × r matrix.
     *
     * @throws IllegalArgumentException if that could take a block off its manifold
     */
    Solution rotated(Matrix rotation);
}
