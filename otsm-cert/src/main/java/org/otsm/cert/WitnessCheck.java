package org.otsm.cert;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Context;

/**
 * Proves the bound of a {@link Witness}: by a {@link SparseProof} or the Schur complement if S is sparse or has a low-rank factor, else in one pass or by a D × D
 * factorization, and only where that does not fit in memory by a randomized test.
 */
final class WitnessCheck {
    /** Below this order for each column of the point, a factorization costs about as little as one pass. */
    static final int ONE_PASS_ORDER = 200;

    /** Below this order for each column of the point, single precision saves less than its residual costs. */
    private static final int SINGLE_ORDER = 150;

    /** Beyond this order a sparse S is not factored as a dense one, which would take minutes where its products take none. */
    private static final int LARGEST_FILLED = 8000;

    private final String name;
    private final Candidate candidate;
    private final Witness witness;
    private final NonzeroPart part;
    private final double firstTerm;
    private final Optional<SparseProof> sparse;
    private final Optional<SpectralBound> factored;
    private Optional<Bound> randomized = Optional.empty();

    WitnessCheck(String name, Candidate candidate, Witness witness) {
        this.name = name;
        this.candidate = candidate;
        this.witness = witness;
        TraceSum sum = candidate.sum();
        firstTerm = safeFirstTerm(witness, sum);
        part = NonzeroPart.of(sum.operator(), witness);
        int order = part.operator().blocks().dimension();
        boolean mayBeDense = sum.operator().sparse().isEmpty() || order <= LARGEST_FILLED;
        sparse = SparseProof.of(name, candidate, witness, firstTerm, mayBeDense && fitsInMemory(order));
        factored = ceiling(part.operator(), part.witness(), keptPoint(), candidate.context())
                .filter(unused -> mayBeDense && sparse.isEmpty())
                .map(part::extend)
                .map(ceiling -> new SpectralBound(
                        name,
                        candidate,
                        ceiling,
                        firstTerm,
                        sum.blocks().count() / 2.0,
                        sum.rank(),
                        largestBlock(witness, sum.blocks()) + sum.scale()));
    }

    static Optional<Ceiling> ceiling(Operator operator, Witness witness, Matrix point, Context context) {
        Optional<Matrix> factor = operator.factor().filter(a -> fitsInMemory(2.0 * a.rows()));
        if (factor.isPresent()) {
            return Optional.of(new SchurCeiling(operator, factor.get(), witness, point, context));
        }
        return fitsInMemory(operator.blocks().dimension())
                ? Optional.of(new DenseCeiling(operator, witness, context))
                : Optional.empty();
    }

    /** Returns whether a square matrix of this order takes at most 45% of the heap, so that S can stand beside it. */
    private static boolean fitsInMemory(double order) {
        return Double.BYTES * order * order
                <= 0.45 * (double) Runtime.getRuntime().maxMemory();
    }

    /** Returns ½ Σᵢ (r·μᵢ + ‖Fᵢ‖²) from above. The sums are compensated, so their error does not grow with m. */
    static double safeFirstTerm(Witness witness, TraceSum sum) {
        Blocks blocks = sum.blocks();
        Matrix factor = witness.factor();
        double shifts =
                IntStream.range(0, blocks.count()).mapToDouble(witness::shift).sum();
        double sizes = IntStream.range(0, blocks.count())
                .mapToDouble(i -> Math.abs(witness.shift(i)))
                .sum();
        double squares = IntStream.range(0, factor.rows())
                .mapToDouble(i -> rowSquare(factor, i))
                .sum();
        return (sum.rank() * shifts + squares + Rounding.of(factor.columns() + 8) * (sum.rank() * sizes + squares)) / 2;
    }

    /** Returns the largest |μᵢ| + ‖Fᵢ‖², which bounds the norm of the absolute terms that X is summed from. */
    static double largestBlock(Witness witness, Blocks blocks) {
        double largest = 0;
        for (int block = 0; block < blocks.count(); block++) {
            largest = Math.max(largest, size(witness, blocks, block));
        }
        return largest;
    }

    static double size(Witness witness, Blocks blocks, int block) {
        double size = Math.abs(witness.shift(block));
        for (int i = blocks.start(block); i < blocks.end(block); i++) {
            size += rowSquare(witness.factor(), i);
        }
        return size;
    }

    private static double rowSquare(Matrix matrix, int row) {
        double square = 0;
        for (int k = 0; k < matrix.columns(); k++) {
            square += matrix.get(row, k) * matrix.get(row, k);
        }
        return square;
    }

    /**
     * Returns a bound that meets the objective, if a quick way gives one. The rounding of the first two ways excuses no gap,
     * since the last may leave less.
     */
    Optional<Bound> close() {
        if (sparse.isPresent()) {
            return sparse.get().close();
        }
        return inOnePass()
                .or(this::inSinglePrecision)
                .or(() -> labelled(SpectralBound::close))
                .filter(candidate::isMetBy);
    }

    private Optional<Bound> inOnePass() {
        Operator operator = candidate.sum().operator();
        double order = operator.blocks().dimension();
        boolean readable = (fitsInMemory(order) && (operator.sparse().isEmpty() || order <= LARGEST_FILLED))
                || operator.productCost() >= order * order / 4;
        if (order < (double) ONE_PASS_ORDER * Math.max(3, candidate.sum().rank())
                || operator.factor().isPresent()
                || !readable
                || candidate.context().shouldStop()) {
            return Optional.empty();
        }
        return OnePassProof.excess(operator, witness, candidate.point(), candidate.context()).stream()
                .map(excess -> 1 + excess + Rounding.of(8))
                .mapToObj(growth -> Bound.of(name, firstTerm * growth, Bound.Evidence.ONE_PASS)
                        .withWitness(grown(growth)))
                .filter(this::isWithinMargin)
                .findFirst();
    }

    private Optional<Bound> inSinglePrecision() {
        TraceSum sum = candidate.sum();
        Operator operator = part.operator();
        if (operator.blocks().dimension() < (double) SINGLE_ORDER * Math.max(3, sum.rank())
                || operator.factor().isPresent()
                || candidate.context().shouldStop()
                || factored.filter(SpectralBound::mayClose).isEmpty()) {
            return Optional.empty();
        }
        double weight = weight();
        return SinglePrecisionProof.largest(operator, part.witness(), keptPoint(), candidate.context()).stream()
                .map(largest -> weight * (largest + part.allowance(largest)))
                .map(second -> firstTerm + second + Rounding.of(8) * (Math.abs(firstTerm) + second))
                .mapToObj(value ->
                        Bound.of(name, value, Bound.Evidence.FACTORIZATION).withWitness(witness))
                .filter(this::isWithinMargin)
                .findFirst();
    }

    /** Returns mr/2, by which λmax(S − X) enters the bound. */
    private double weight() {
        return candidate.sum().blocks().count() * (double) candidate.sum().rank() / 2;
    }

    /** Returns the point without the rows in which S is zero. */
    private Matrix keptPoint() {
        return NonzeroPart.rowsOf(
                candidate.point(), candidate.sum().blocks(), part.operator().blocks());
    }

    private boolean isWithinMargin(Bound bound) {
        return bound.value() - candidate.objective() <= candidate.margin() && candidate.isMetBy(bound);
    }

    private Witness grown(double growth) {
        double[] shifts = new double[candidate.sum().blocks().count()];
        Arrays.setAll(shifts, i -> growth * witness.shift(i));
        return new Witness(shifts, witness.factor().times(Math.sqrt(growth)));
    }

    /** Returns the witness's bound, unless the run stops first. */
    Optional<Bound> bound() {
        return sparse.isPresent() ? sparse.get().bound() : labelled(SpectralBound::bound);
    }

    /** Returns the witness's bound, and works on it until it is no higher than a stored one, if it can be. */
    Optional<Bound> boundWithin(double claim) {
        if (sparse.isPresent()) {
            return sparse.get().boundAt(claim).or(sparse.get()::bound);
        }
        return (claim - candidate.objective() <= 2 * candidate.margin() ? close() : Optional.<Bound>empty())
                .or(() -> labelled(spectral -> spectral.boundWithin(claim)));
    }

    /** Returns false if the bound cannot be lower than the given value. */
    boolean mayFallBelow(double value) {
        return sparse.isPresent()
                ? sparse.get().boundAt(value).isPresent()
                : factored.map(spectral -> spectral.mayFallBelow(value)).orElse(true);
    }

    private Optional<Bound> labelled(Function<SpectralBound, Optional<Bound>> proof) {
        if (candidate.sum().operator().largestEntry() == 0) {
            Blocks blocks = candidate.sum().blocks();
            Witness zero = new Witness(new double[blocks.count()], Matrix.zeros(blocks.dimension(), 1));
            return Optional.of(Bound.of(name, 0, Bound.Evidence.DECOMPOSITION).withWitness(zero));
        }
        return (factored.isPresent() ? proof.apply(factored.get()) : randomized())
                .map(bound -> bound.withWitness(witness));
    }

    private Optional<Bound> randomized() {
        if (randomized.isEmpty()) {
            double weight = weight();
            double goal = (candidate.objective() + candidate.margin() / 2 - firstTerm) / weight;

            randomized = new RandomizedCeiling(
                            part.witness().excess(part.operator()),
                            part.operator()
                                    .sparse()
                                    .map(matrix -> ConnectedPieces.split(keptPoint(), matrix))
                                    .orElseGet(this::keptPoint),
                            candidate.context())
                    .largest(goal)
                    .map(rest -> Bound.of(
                                    name,
                                    firstTerm + weight * (rest.value() + part.allowance(rest.value())),
                                    Bound.Evidence.RANDOMIZED)
                            .withAllowance(weight * rest.rounding()));
        }
        return randomized;
    }
}
