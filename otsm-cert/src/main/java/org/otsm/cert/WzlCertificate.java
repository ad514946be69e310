package org.otsm.cert;

import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;

/**
 * The certificate of Won, Zhou and Lange (Theorem 3.1), as a bound that holds at any point. Its witness is Xᵢ =
 * OᵢΛᵢOᵢ′ + τᵢ(I − OᵢOᵢ′) with τᵢ = λmin(Λᵢ), and its matrix is L = X − S.
 */
public final class WzlCertificate implements RefutingCertificate {
    private static final String NAME = "wzl";

    /** Blocks in one parallel task. */
    private static final int GRAIN = 128;

    /** From this rank on, the eigenvectors of the multipliers are a large part of a proof. */
    private static final int LARGE_RANK = 24;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "The paper's certificate (Theorem 3.1)";
    }

    @Override
    public Optional<Bound> bound(Candidate candidate) {
        WitnessCheck check = check(candidate);
        return check.close().or(check::bound);
    }

    @Override
    public Optional<Bound> attempt(Candidate candidate) {
        return check(candidate).close();
    }

    static WitnessCheck check(Candidate candidate) {
        return new WitnessCheck(NAME, candidate, witness(candidate));
    }

    static Witness witness(Candidate candidate) {
        TraceSum sum = candidate.sum();
        Blocks blocks = sum.blocks();
        Blocks kept = sum.operator().nonzeroPart().map(Operator::blocks).orElse(blocks);
        boolean anyShift = sum.operator().factor().isPresent()
                || sum.operator().sparse().isPresent()
                || (sum.rank() >= LARGE_RANK && blocks.dimension() < (double) WitnessCheck.ONE_PASS_ORDER * sum.rank());
        double[] shifts = new double[blocks.count()];
        MatrixBuffer factor = MatrixBuffer.zeros(blocks.dimension(), sum.rank());
        candidate.context().parallelRanges(blocks.count(), GRAIN, (from, to) -> {
            for (int i = from; i < to; i++) {
                Matrix lambda = sum.multiplier(candidate.point(), candidate.gradient(), i);
                // A square block's Xᵢ is OᵢΛᵢOᵢ′ for any shift, and only the proof in one pass needs a large one.
                if (anyShift && kept.size(i) == sum.rank() && blocks.size(i) == sum.rank()) {
                    MatrixBuffer lower = lambda.toBuffer();
                    if (SmallCholesky.factorInPlace(lower)) {
                        factor.addProduct(candidate.point(), lower, blocks.start(i), blocks.end(i), 0, sum.rank());
                        continue;
                    }
                }
                if (kept.size(i) < blocks.size(i) && blocks.size(i) == sum.rank()) {
                    lambda = withoutIdleRows(lambda, blocks.rowsOf(candidate.point(), i), kept.size(i));
                }
                Eigen multiplier = candidate.context().eigen(lambda);
                double least = multiplier.smallest();
                shifts[i] = least;
                Matrix root = multiplier.scaledVectors(value -> Math.sqrt(value - least));
                factor.addProduct(candidate.point(), root, blocks.start(i), blocks.end(i), 0, sum.rank());
            }
        });
        return new Witness(shifts, factor.freeze());
    }

    /**
     * Where a row of S is zero, so is that row of OΛO′ at a stationary point. Making it exactly so keeps the trace, and
     * spares the bound an error of the first order in the distance from that point.
     */
    private static Matrix withoutIdleRows(Matrix multiplier, Matrix block, int kept) {
        Matrix rows = block.rowRange(0, kept);
        Matrix projector = rows.transposeTimes(rows);
        return projector.times(multiplier).times(projector).symmetricPart();
    }
}
