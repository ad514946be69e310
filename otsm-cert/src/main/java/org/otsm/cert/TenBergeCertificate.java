package org.otsm.cert;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Context;

/**
 * Ten Berge's (1977) condition as a bound: no term of f exceeds its own maximum. That is the sum of the r largest
 * singular values for a pair of blocks, the last with the determinant's sign if both are rotations, and half the sum of
 * the r largest eigenvalues for a diagonal block. For square blocks the bound is met exactly when every Oᵢ′SᵢⱼOⱼ is
 * symmetric and positive semidefinite, which is his condition; for one block or one pair it is the optimum.
 */
public final class TenBergeCertificate implements RefutingCertificate {
    /** It decomposes every pair of blocks. */
    private static final int MOST_BLOCKS = 5000;

    @Override
    public String name() {
        return "ten-berge";
    }

    @Override
    public String description() {
        return "Ten Berge's condition: every pair of blocks is at its own optimum";
    }

    @Override
    public void requireSuitable(TraceSum sum) {
        if (sum.blocks().count() > MOST_BLOCKS) {
            throw new InputException("the certificate \"ten-berge\" takes at most " + MOST_BLOCKS
                    + " blocks, but there are " + sum.blocks().count() + "; use \"wzl\"");
        }
    }

    @Override
    public Certificate quickTest() {
        return new AutoCertificate();
    }

    @Override
    public Optional<Bound> bound(Candidate candidate) {
        TraceSum sum = candidate.sum();
        Context context = candidate.context();
        Blocks blocks = sum.blocks();
        DoubleStream.Builder terms = DoubleStream.builder();
        double allowance = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < blocks.count(); j++) {
            if (context.shouldStop()) {
                return Optional.empty();
            }
            Optional<Matrix> own = sum.operator().diagonalBlock(j);
            if (own.isPresent()) {
                terms.add(ownMaximum(own.get(), sum.rank(), context));
                allowance += sum.rank() * error(own.get()) / 2;
            }
            MatrixBuffer columns = MatrixBuffer.zeros(blocks.dimension(), blocks.size(j));
            sum.operator().copyColumns(blocks.start(j), columns);
            Matrix pulled = columns.times(blocks.rowsOf(candidate.point(), j));
            Backend backend = context.backend(5.0 * blocks.dimension() * blocks.dimension() * blocks.size(j));
            for (int i = 0; i < j; i++) {
                boolean rotations = sum.manifold(i).kind() == Manifold.Kind.ROTATIONS
                        && sum.manifold(j).kind() == Manifold.Kind.ROTATIONS;
                Matrix between = blocks.rowsOf(columns, i);
                terms.add(pairMaximum(between, sum.rank(), rotations, backend));
                allowance += sum.rank() * error(between);
                Matrix pair = blocks.rowsOf(candidate.point(), i).transposeTimes(blocks.rowsOf(pulled, i));
                least = Math.min(least, context.eigen(pair.symmetricPart()).smallest());
            }
        }
        Bound bound = Bound.of(name(), terms.build().sum() + allowance, Bound.Evidence.DECOMPOSITION)
                .withAllowance(allowance);
        return Optional.of(Double.isFinite(least) ? bound.withMinEigenvalue(least) : bound);
    }

    private static double ownMaximum(Matrix block, int rank, Context context) {
        Eigen eigen = context.eigen(block);
        return IntStream.range(0, rank).mapToDouble(eigen::value).sum() / 2;
    }

    private static double pairMaximum(Matrix block, int rank, boolean rotations, Backend backend) {
        Svd svd = backend.svd(block);
        boolean reflected = rotations && svd.left().determinant() * svd.right().determinant() < 0;
        return IntStream.range(0, rank).mapToDouble(svd::value).sum() - (reflected ? 2 * svd.value(rank - 1) : 0);
    }

    /** A generous size for the backward error of a stable decomposition, which bounds that of each value. */
    private static double error(Matrix block) {
        return Rounding.of(32.0 * (block.rows() + block.columns())) * block.norm();
    }
}
