package org.otsm.cert;

import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;

/**
 * The certificate of Won, Zhou and Lange (Theorem 3.1), as a bound that holds at any point. Its witness is Xᵢ =
 * OᵢΛᵢOᵢ′ + τᵢ(I − OᵢOᵢ′) with τᵢ = λmin(Λᵢ), and its matrix is L = X − S.
 */
public final class WzlCertificate implements RefutingCertificate {
    private static final String NAME = "wzl";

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
        double[] shifts = new double[blocks.count()];
        MatrixBuffer factor = MatrixBuffer.zeros(blocks.dimension(), sum.rank());
        for (int i = 0; i < blocks.count(); i++) {
            Eigen multiplier = candidate.context().eigen(sum.multiplier(candidate.point(), candidate.gradient(), i));
            double least = multiplier.smallest();
            shifts[i] = least;
            Matrix root = multiplier.scaledVectors(value -> Math.sqrt(value - least));
            factor.addProduct(candidate.point(), root, blocks.start(i), blocks.end(i), 0, sum.rank());
        }
        return new Witness(shifts, factor.freeze());
    }
}
