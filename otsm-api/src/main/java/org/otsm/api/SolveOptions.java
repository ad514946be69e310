package org.otsm.api;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otsm.api.linalg.Matrix;

/**
 * How to solve and certify. Immutable: each {@code with} method returns a changed copy, and throws {@link
 * InputException} for a value out of range. Plugins are chosen by name.
 */
public final class SolveOptions {
    private static final SolveOptions DEFAULTS = new SolveOptions(new Values());

    /** Changed only before it is given to the constructor, whose final field then publishes it safely. */
    private static final class Values implements Cloneable {
        String solver = "auto";
        String start = "auto";
        String certificate = "auto";
        String backend = "auto";

        @Nullable
        Matrix point;

        boolean checkOnly;
        Optional<Bound> claim = Optional.empty();
        long exactPasses = 30_000;
        long exactBoxes = 1_000_000;

        double tolerance = 1e-8;
        long maxIterations = 50_000;
        OptionalDouble alpha = OptionalDouble.empty();

        @Nullable
        Duration timeLimit;

        long seed = 1;
        Progress progress = new Progress() {};
        BooleanSupplier cancellation = () -> false;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Values values;

    private SolveOptions(Values values) {
        this.values = values;
    }

    /** Returns the options under which OTSM looks for the best point and the lowest bound. */
    public static SolveOptions defaults() {
        return DEFAULTS;
    }

    private SolveOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new SolveOptions(copy);
    }

    private static void require(boolean condition, String rule, Object value) {
        if (!condition) {
            throw new InputException(rule + ", but is " + value);
        }
    }

    /** Chooses the solver: {@code auto}, {@code accelerated}, {@code pba}, {@code trust-region}, {@code sdp} or a plugin. */
    public SolveOptions withSolver(String name) {
        return with(v -> v.solver = name);
    }

    /** Chooses the start: {@code auto}, {@code eye}, {@code tb}, {@code sb}, {@code lww1}, {@code random} or a plugin. */
    public SolveOptions withStart(String name) {
        return with(v -> v.start = name).withPoint(null, false);
    }

    /** Starts from the feasible point nearest to the given D × r matrix. */
    public SolveOptions withStartingPoint(Matrix point) {
        return withPoint(point, false);
    }

    /** Solves nothing, and judges the given D × r point. */
    public SolveOptions withCheckedPoint(Matrix point) {
        return withPoint(point, true);
    }

    /**
     * Solves nothing and searches for nothing: judges the given point by what can be proved anew of a stored bound. The chosen
     * certificate verifies it.
     *
     * @since 0.2.0
     */
    public SolveOptions withCheckedProof(Matrix point, Bound claim) {
        return withCheckedPoint(point).with(v -> v.claim = Optional.of(claim));
    }

    private SolveOptions withPoint(@Nullable Matrix point, boolean checkOnly) {
        if (point != null && !(point.largestEntry() < 1e20)) {
            throw new InputException("the given point has an entry of size " + point.largestEntry()
                    + "; the entries of orthonormal columns lie between -1 and 1");
        }
        return with(v -> {
            v.point = point;
            v.checkOnly = checkOnly;
            v.claim = Optional.empty();
        });
    }

    /** Chooses the certificate: {@code auto}, {@code wzl}, {@code sdp}, {@code exact}, {@code liu}, {@code ten-berge} or {@code none}. */
    public SolveOptions withCertificate(String name) {
        return with(v -> v.certificate = name);
    }

    /** Chooses the backend: {@code auto}, {@code ojalgo}, {@code openblas} or a plugin. */
    public SolveOptions withBackend(String name) {
        return with(v -> v.backend = name);
    }

    /** Sets the relative tolerance of both the verdict and the solvers' convergence. The default is 1e-8. */
    public SolveOptions withTolerance(double tolerance) {
        require(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1", tolerance);
        return with(v -> v.tolerance = tolerance);
    }

    /** Limits the solver's passes over S. The default is 50,000. */
    public SolveOptions withMaxIterations(long passes) {
        require(passes >= 0, "the limit on iterations must not be negative", passes);
        return with(v -> v.maxIterations = passes);
    }

    /**
     * Limits the search of the certificate {@code exact}, whose passes are not the solver's. The defaults are 30,000 passes
     * over S and a million boxes.
     *
     * @since 0.2.0
     */
    public SolveOptions withExactBudget(long passes, long boxes) {
        require(passes >= 0, "the passes of the exact search must not be negative", passes);
        require(boxes >= 0, "the boxes of the exact search must not be negative", boxes);
        return with(v -> {
            v.exactPasses = passes;
            v.exactBoxes = boxes;
        });
    }

    /** Sets α of the solver {@code pba}; infinity gives the classical method. By default it is fitted to S. */
    public SolveOptions withAlpha(double alpha) {
        require(alpha >= 1e-100, "alpha must be positive (at least 1e-100)", alpha);
        return with(v -> v.alpha = OptionalDouble.of(alpha));
    }

    /** Ends the run after this time, with the best point so far. */
    public SolveOptions withTimeLimit(Duration limit) {
        require(!limit.isNegative(), "the time limit must not be negative", limit.toMillis() / 1000.0 + " s");
        return with(v -> v.timeLimit = limit);
    }

    /** Fixes every random choice. The default is 1. */
    public SolveOptions withSeed(long seed) {
        return with(v -> v.seed = seed);
    }

    /** Sends progress and warnings to a listener. */
    public SolveOptions withProgress(Progress progress) {
        return with(v -> v.progress = progress);
    }

    /** Ends the run, as interrupting its thread does, once {@code cancelled} is true. It is asked from any thread. */
    public SolveOptions withCancellation(BooleanSupplier cancelled) {
        return with(v -> v.cancellation = cancelled);
    }

    /** Returns the solver's name. */
    public String solver() {
        return values.solver;
    }

    /** Returns the start's name, which counts only if there is no {@link #point()}. */
    public String start() {
        return values.start;
    }

    /** Returns the point to start from, or to check. */
    public Optional<Matrix> point() {
        return Optional.ofNullable(values.point);
    }

    /** Returns whether {@link #point()} is only to be judged. */
    public boolean isCheckOnly() {
        return values.checkOnly;
    }

    /**
     * Returns the stored bound that is to be verified. A problem should then do nothing but pose its trace sum.
     *
     * @since 0.2.0
     */
    public Optional<Bound> claim() {
        return values.claim;
    }

    /**
     * Returns the limit on the passes of the certificate {@code exact}.
     *
     * @since 0.2.0
     */
    public long exactPasses() {
        return values.exactPasses;
    }

    /**
     * Returns the limit on the boxes of the certificate {@code exact}.
     *
     * @since 0.2.0
     */
    public long exactBoxes() {
        return values.exactBoxes;
    }

    /** Returns the certificate's name. */
    public String certificate() {
        return values.certificate;
    }

    /** Returns the backend's name. */
    public String backend() {
        return values.backend;
    }

    /** Returns the relative tolerance. */
    public double tolerance() {
        return values.tolerance;
    }

    /** Returns the limit on passes over S. */
    public long maxIterations() {
        return values.maxIterations;
    }

    /** Returns α, if it was set. */
    public OptionalDouble alpha() {
        return values.alpha;
    }

    /** Returns the time limit, if there is one. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    /** Returns the seed. */
    public long seed() {
        return values.seed;
    }

    /** Returns the listener. */
    public Progress progress() {
        return values.progress;
    }

    /** Returns whether the caller has cancelled the run. */
    public boolean isCancelled() {
        return values.cancellation.getAsBoolean();
    }
}
