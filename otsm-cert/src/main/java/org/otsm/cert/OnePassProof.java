package org.otsm.cert;

import static org.otsm.cert.Rounding.SPARE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;

/**
 * Proves S ⪯ (1 + δ)X from one reading of S, where the point's r directions carry nearly all of N = X^−½ S X^−½.
 *
 * <p>Let R = SO − XO and B = O′XO, and let ε and e bound the norms of B^−½ O′R B^−½ and X^−½ R B^−½. On those directions
 * N is within ε of I, so the rest of N has a norm of at most ρ = √(‖N‖² − r(1 − ε)²). If ρ < 1, then δ = ε + e²/(1 − ρ).
 * Both ε and e are bounded with the μᵢI in place of the Xᵢ, which are no smaller.
 */
final class OnePassProof {
    /** Every so-manyth block is one task, and the first task is the sample that says whether the rest is worth reading. */
    private static final int TASKS = 16;

    /** The proof needs ρ² < 1. A sample may overstate it. */
    private static final double HOPELESS = 2.5;

    private static final double LEAST_WEIGHT = 1e-125;

    private final Operator operator;
    private final Witness witness;
    private final InverseWitness inverse;
    private final Matrix point;
    private final Context context;

    private OnePassProof(Operator operator, Witness witness, InverseWitness inverse, Matrix point, Context context) {
        this.operator = operator;
        this.witness = witness;
        this.inverse = inverse;
        this.point = point;
        this.context = context;
    }

    /** Returns a δ with S ⪯ (1 + δ)X, or nothing. The point may be any matrix with D rows. */
    static OptionalDouble excess(Operator operator, Witness witness, Matrix point, Context context) {
        return InverseWitness.of(witness, operator.blocks(), context)
                .map(inverse -> new OnePassProof(operator, witness, inverse, point, context))
                .flatMap(proof -> proof.read().map(proof::conclude))
                .orElse(OptionalDouble.empty());
    }

    private Optional<List<WhitenedPass>> read() {
        int count = operator.blocks().count();
        int tasks = Math.min(TASKS, count);
        WhitenedPass sample = task(0, tasks);
        if (!(sample.whitened() / share(tasks) < point.columns() + HOPELESS)) {
            return Optional.empty();
        }
        WhitenedPass[] rest = new WhitenedPass[tasks - 1];
        context.parallel(rest.length, k -> rest[k] = task(k + 1, tasks));
        return Optional.of(Stream.concat(Stream.of(sample), Arrays.stream(rest)).toList());
    }

    /** Returns the part of ‖N‖² to expect in the sample. The point's directions follow the shifts, and the rest is spread evenly. */
    private double share(int stride) {
        int count = operator.blocks().count();
        int[] sampled = IntStream.range(0, count).filter(i -> i % stride == 0).toArray();
        return Math.max(
                (double) sampled.length / count,
                Arrays.stream(sampled).mapToDouble(witness::shift).sum()
                        / IntStream.range(0, count).mapToDouble(witness::shift).sum());
    }

    private WhitenedPass task(int first, int stride) {
        WhitenedPass pass = new WhitenedPass(operator, inverse, point);
        for (int block = first; block < operator.blocks().count(); block += stride) {
            pass.add(block);
        }
        return pass;
    }

    private OptionalDouble conclude(List<WhitenedPass> passes) {
        int order = point.rows();
        int rank = point.columns();
        int width = inverse.root().columns();
        double sums = Rounding.of(order + TASKS + width + 8.0);
        double weighted = passes.stream().mapToDouble(WhitenedPass::weighted).sum();
        double whitened = passes.stream().mapToDouble(WhitenedPass::whitened).sum()
                + weighted * (3 * inverse.error() + 8 * sums * (width + 1) * (width + 1));

        // In these coordinates every μᵢ is 1, so that blocks of any scale get the same relative allowance.
        Matrix residual = scaledRows(residual(passes), 1);
        Matrix scaled = scaledRows(point, -1);
        double lost = sums * (Math.sqrt(weighted) + inverse.condition()) * scaled.norm() * 2;
        double least = Rounding.leastSquaredSingularValue(scaled);
        double along = (1 + SPARE)
                * (scaled.transposeTimes(residual).norm() + scaled.norm() * (sums * residual.norm() + lost))
                / least;
        double across = (1 + SPARE) * Math.pow(residual.norm() + lost, 2) / least;
        double rest = Math.sqrt(Math.max(0, whitened - rank * (1 - along) * (1 - along)) + SPARE * rank);
        // Below this, the squares in the norms above could have underflowed.
        return least > LEAST_WEIGHT
                        && Double.isFinite(whitened)
                        && along < 1
                        && rest < 1 - SPARE
                        && Double.isFinite(across)
                ? OptionalDouble.of(along + across / (1 - rest))
                : OptionalDouble.empty();
    }

    /** Returns SO − XO, with the S that the passes read. */
    private Matrix residual(List<WhitenedPass> passes) {
        Blocks blocks = operator.blocks();
        MatrixBuffer residual = MatrixBuffer.zeros(point.rows(), point.columns());
        passes.forEach(pass -> residual.addScaled(1, pass.gradient()));
        residual.addScaled(
                -1,
                Matrix.stacked(IntStream.range(0, blocks.count())
                        .mapToObj(i -> {
                            Matrix factor = blocks.rowsOf(witness.factor(), i);
                            Matrix block = blocks.rowsOf(point, i);
                            return factor.times(factor.transposeTimes(block)).plus(witness.shift(i), block);
                        })
                        .toList()));
        return residual.freeze();
    }

    /** Divides the rows of each block by √μᵢ, or multiplies them if the sign is negative. */
    private Matrix scaledRows(Matrix matrix, int sign) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> {
            double root = Math.sqrt(inverse.weight(i));
            return sign > 0 ? matrix.get(i, j) * root : matrix.get(i, j) / root;
        });
    }
}
