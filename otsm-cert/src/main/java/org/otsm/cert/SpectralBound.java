package org.otsm.cert;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Candidate;

/**
 * Proves a bound of the form base + weight·(λ₁ + … + λₖ) on the eigenvalues of a matrix M. Iterative estimates, which
 * lie on the unsafe side, only say where to try; every value returned rests on {@link Ceiling#prove}. If M ⪯ ηI + WW′,
 * the k largest eigenvalues sum to at most kη + ‖W‖².
 */
final class SpectralBound {
    /** Operations that take a few milliseconds, and are repeated for a few more digits. */
    private static final double CHEAP = 3e7;

    /** Operations that take some hundredths of a second, and are done even after a request to stop. */
    static final double QUICK = 2e8;

    /** The paper's tables give the smallest eigenvalue of certified examples too, and at this order it is free. */
    private static final int ALWAYS_ESTIMATED = 32;

    /**
     * A solver that took more passes met a flat f, where the bound often stays open. An estimate then adds little to its
     * work, and spares a factorization that would fail only near its end.
     */
    private static final int SLOW = 32;

    private static final double ROUGH = 1e-3;
    /** By this factor the margin above the estimate grows after a failed proof. */
    private static final double GROWTH = 8;

    private static final int MOST_ATTEMPTS = 40;

    private final String name;
    private final Candidate candidate;
    private final Ceiling ceiling;
    private final double base;
    private final double weight;
    private final int count;

    /** The least level at which a matrix that is singular in exact arithmetic can be expected to factor. */
    private final double noise;

    /** By how much a rough M can put an estimate too high. */
    private final double blur;

    private @Nullable Eigen rough;

    /** The base must already allow for its own rounding. The norm is about that of the terms from which M is formed. */
    SpectralBound(
            String name, Candidate candidate, Ceiling ceiling, double base, double weight, int count, double norm) {
        noise = Rounding.of(2 * Math.sqrt(ceiling.order() + 4.0)) * norm;
        blur = Rounding.ofSingle(2 * Math.sqrt(ceiling.order() + 4.0)) * norm;
        this.name = name;
        this.candidate = candidate;
        this.ceiling = ceiling;
        this.base = base;
        this.weight = weight;
        this.count = count;
    }

    /** Returns a bound that meets the objective, if one or two factorizations give it. */
    Optional<Bound> close() {
        if (!mayClose()) {
            return Optional.empty();
        }
        double room = (candidate.objective() + candidate.margin() - base) / (weight * count);
        Matrix none = Matrix.zeros(ceiling.order(), 0);
        for (double share : ceiling.cost() <= CHEAP ? new double[] {1e-3, 0.5} : new double[] {0.5}) {
            Optional<Bound> bound =
                    room > -4 * noise && mayWork() ? prove(Math.max(share * room, noise), none) : Optional.empty();
            if (bound.isPresent() && candidate.isMetBy(bound.get())) {
                return ceiling.order() <= ALWAYS_ESTIMATED
                        ? bound.map(b -> b.withMinEigenvalue(-rough().value(0)))
                        : bound;
            }
        }
        return Optional.empty();
    }

    /** Returns false if an estimate that is worth its cost shows that no factorization can close the gap. */
    boolean mayClose() {
        return candidate.passes() <= SLOW
                || ceiling.cost() <= CHEAP
                || mayFallBelow(candidate.objective() + candidate.margin() + weight * count * noise);
    }

    /** Returns false if the bound cannot be lower than the given value. */
    boolean mayFallBelow(double value) {
        return mayWork() && estimate(rough()) - weight * count * blur < value;
    }

    /** Returns a bound just above the estimate. */
    Optional<Bound> bound() {
        return mayWork()
                ? bound((ceiling.cost() <= CHEAP ? 1e-6 : 1e-2) * (estimate(rough()) - candidate.objective()))
                : Optional.empty();
    }

    /** Returns the lowest of ever finer bounds, up to the first that is within the margin of a value. */
    Optional<Bound> boundWithin(double claim) {
        Optional<Bound> best = bound();
        for (double room = 1e-4;
                room > 1e-12 && mayWork() && best.isPresent() && best.get().value() > claim + candidate.margin() / 2;
                room /= 1e3) {
            Bound before = best.get();
            best = Optional.of(bound(room * (before.value() - candidate.objective()))
                    .filter(finer -> finer.value() < before.value())
                    .orElse(before));
        }
        return best;
    }

    /** Returns a bound that exceeds the true one by about so much. */
    private Optional<Bound> bound(double excess) {
        Eigen top = rough();
        double wanted = Math.max(excess, 1e-2 * candidate.margin()) / (weight * count);
        // A Ritz value is far nearer its eigenvalue than the residual shows, so where steps are dear the first proof
        // is tried closer to it. If that was too close, the proof fails and the next is tried higher.
        double trust = ceiling.cost() <= CHEAP ? 1 : GROWTH;
        double residual = residual(top) / trust;
        if (residual > wanted) {
            top = candidate
                    .context()
                    .largestEigen(
                            wanted > blur ? ceiling.roughMatrix() : ceiling.matrix(),
                            top.vectors(),
                            ROUGH * wanted / residual);
            residual = residual(top) / trust;
        }
        double level = top.value(ceiling.deflates() ? count - 1 : 0);
        Matrix deflation =
                top.leading(ceiling.deflates() ? count - 1 : 0).scaledVectors(value -> Math.sqrt(value - level));
        double step = Math.max(Math.max(residual, noise), wanted / 10);
        for (int attempt = 0; attempt < MOST_ATTEMPTS && mayWork(); attempt++, step *= GROWTH) {
            Optional<Bound> bound = prove(level + step, deflation);
            if (bound.isPresent()) {
                return Optional.of(bound.get().withMinEigenvalue(-top.value(0)));
            }
        }
        return Optional.empty();
    }

    private Optional<Bound> prove(double level, Matrix deflation) {
        OptionalDouble slack = ceiling.prove(level, deflation, 0.2 * candidate.margin() / (weight * count));
        if (slack.isEmpty()) {
            return Optional.empty();
        }
        double squares = deflation.dot(deflation) * (1 + Rounding.of((double) deflation.rows() * count));
        double value = base + weight * (count * (level + slack.getAsDouble() + ceiling.beyond(level)) + squares);
        double summing = Rounding.of(8) * (Math.abs(base) + weight * (count * Math.abs(level) + squares));
        double allowance = weight * count * (noise + slack.getAsDouble()) + 2 * summing;
        return Optional.of(
                Bound.of(name, value + summing, Bound.Evidence.FACTORIZATION).withAllowance(allowance));
    }

    private boolean mayWork() {
        return ceiling.cost() <= QUICK || !candidate.context().shouldStop();
    }

    private Eigen rough() {
        if (rough == null) {
            rough = candidate.context().largestEigen(ceiling.roughMatrix(), ceiling.guess(count), ROUGH);
        }
        return rough;
    }

    private double estimate(Eigen top) {
        return base + weight * IntStream.range(0, count).mapToDouble(top::value).sum();
    }

    private double residual(Eigen top) {
        MatrixBuffer image = MatrixBuffer.zeros(ceiling.order(), count);
        ceiling.matrix().multiply(top.leading(count).vectors(), image);
        image.addScaled(-1, top.leading(count).scaledVectors(value -> value));
        return image.norm();
    }
}
