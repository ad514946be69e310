package org.otsm.cert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;

/**
 * Proves a ceiling on S − X where Sᵢⱼ = Aᵢ′Aⱼ off the diagonal, in time and memory linear in D. With the blocks Kᵢ = Xᵢ
 * + ηI + Aᵢ′Aᵢ − Sᵢᵢ, the matrix X − S + ηI is K − A′A. That is positive semidefinite if K = CC′ is positive definite and
 * I − VV′ ⪰ 0, for V = AC′⁻¹: one n × n factorization.
 */
record SchurCeiling(Operator operator, Matrix factor, Witness witness, Context context) implements Ceiling {
    /** Columns of V in one call of the backend. */
    private static final int CHUNK = 512;

    /** The blocks are divided among this many parallel tasks, if the n × n sum that each keeps is small. */
    private static final int SHARES = 8;

    private static final int MOST_SHARED_ROWS = 500;

    /** What some blocks add to VV′, and the sizes that bound their rounding. */
    private static final class Share {
        final MatrixBuffer outer;
        boolean definite;
        double largest;
        double largestK;

        Share(MatrixBuffer outer) {
            this.outer = outer;
        }
    }

    @Override
    public LinearMap matrix() {
        return witness.excess(operator);
    }

    @Override
    public int order() {
        return factor.columns();
    }

    @Override
    public double cost() {
        return Math.pow(factor.rows(), 2) * factor.columns();
    }

    @Override
    public boolean deflates() {
        return false;
    }

    @Override
    public OptionalDouble prove(double level, Matrix deflation, double enough) {
        Blocks blocks = operator.blocks();
        int n = factor.rows();
        int grain = (blocks.count() - 1) / (n <= MOST_SHARED_ROWS && order() >= 2 * CHUNK ? SHARES : 1) + 1;
        Share[] shares = new Share[(blocks.count() - 1) / grain + 1];
        Arrays.setAll(shares, unused -> new Share(MatrixBuffer.zeros(n, n)));
        context.parallelRanges(blocks.count(), grain, (from, to) -> add(from, to, level, shares[from / grain]));
        if (!Arrays.stream(shares).allMatch(share -> share.definite)) {
            return OptionalDouble.empty();
        }
        MatrixBuffer outer = shares[0].outer;
        Arrays.stream(shares).skip(1).forEach(share -> outer.addScaled(1, share.outer));
        int widest = IntStream.range(0, blocks.count()).map(blocks::size).max().orElseThrow();
        double largest =
                Arrays.stream(shares).mapToDouble(share -> share.largest).max().orElseThrow();
        double largestK =
                Arrays.stream(shares).mapToDouble(share -> share.largestK).max().orElseThrow();
        OptionalDouble factored = SemidefiniteProof.slack(
                context,
                n,
                (j, column) -> Arrays.setAll(column, i -> (i == j ? 1 : 0) - outer.get(i, j)),
                enough / largestK);
        if (factored.isEmpty()) {
            return factored;
        }
        // VV′ ⪯ (1 + δ)I, which raises K by the share δ. The computed V solves VC′ = A + E with |E| ≤ γ|V||C′|, which
        // adds at most 3γ‖V‖‖C‖² to A′A, whatever C's condition. Forming and factoring K round as well.
        double trace = outer.dot(Matrix.identity(n, n));
        double delta = factored.getAsDouble()
                + Rounding.of(CHUNK + widest + (double) order() / CHUNK + SHARES + 3) * (trace + 1);
        double solving = 3 * Rounding.of(widest + 1) * Math.sqrt(trace) * largest;
        double forming = Rounding.of(n + widest + witness.factor().columns() + 8)
                * (largest + WitnessCheck.largestBlock(witness, blocks) + Math.abs(level));
        return OptionalDouble.of(delta * (largestK + forming) + solving + forming);
    }

    /** Adds blocks to a share, which is marked definite only if all their Kᵢ are. */
    private void add(int from, int to, double level, Share share) {
        Blocks blocks = operator.blocks();
        Backend backend = context.backend(cost());
        List<Matrix> chunk = new ArrayList<>();
        int first = blocks.start(from);
        for (int i = from; i < to; i++) {
            MatrixBuffer part = MatrixBuffer.zeros(factor.rows(), blocks.size(i));
            for (int j = 0; j < part.columns(); j++) {
                factor.copyColumn(blocks.start(i) + j, part.column(j));
            }
            MatrixBuffer k = MatrixBuffer.zeros(part.columns(), part.columns());
            k.setTransposeProduct(0, part, 0, part.columns(), part);
            double terms = operator.diagonalBlock(i).map(Matrix::norm).orElse(0.0);
            for (int j = 0; j < k.rows(); j++) {
                terms += k.get(j, j);
            }
            complete(i, k, level);
            share.largestK = Math.max(share.largestK, k.norm());
            if (!factorInPlace(k)) {
                return;
            }
            share.largest = Math.max(share.largest, k.dot(k) + terms);
            chunk.add(whiten(part, k));
            if (blocks.end(i) - first >= CHUNK || i == to - 1) {
                share.outer.addScaled(1, backend.gram(Matrix.beside(chunk).transpose()));
                chunk.clear();
                first = blocks.end(i);
            }
        }
        share.definite = true;
    }

    /** Turns Aᵢ′Aᵢ into Kᵢ. */
    private void complete(int block, MatrixBuffer k, double level) {
        operator.diagonalBlock(block).ifPresent(diagonal -> k.addScaled(-1, diagonal));
        Matrix own = witness.factor();
        int start = operator.blocks().start(block);
        for (int j = 0; j < k.rows(); j++) {
            for (int l = 0; l < own.columns(); l++) {
                for (int i = 0; i < k.rows(); i++) {
                    k.add(i, j, own.get(start + i, l) * own.get(start + j, l));
                }
            }
            k.add(j, j, witness.shift(block) + level);
        }
    }

    /** Replaces a block by its lower triangular factor. The backend's call costs too much for 100,000 small ones. */
    private static boolean factorInPlace(MatrixBuffer k) {
        for (int j = 0; j < k.rows(); j++) {
            double[] column = k.column(j);
            for (int l = 0; l < j; l++) {
                double[] earlier = k.column(l);
                double weight = earlier[j];
                for (int i = j; i < column.length; i++) {
                    column[i] -= weight * earlier[i];
                }
            }
            if (!(column[j] > 0)) {
                return false;
            }
            double pivot = Math.sqrt(column[j]);
            for (int i = 0; i < column.length; i++) {
                column[i] = i < j ? 0 : column[i] / pivot;
            }
        }
        return true;
    }

    /** Solves VC′ = A by substitution, in place of A. */
    private static Matrix whiten(MatrixBuffer v, MatrixView lower) {
        for (int j = 0; j < v.columns(); j++) {
            double[] column = v.column(j);
            for (int l = 0; l < j; l++) {
                double[] earlier = v.column(l);
                double weight = lower.get(j, l);
                for (int i = 0; i < column.length; i++) {
                    column[i] -= weight * earlier[i];
                }
            }
            double pivot = lower.get(j, j);
            for (int i = 0; i < column.length; i++) {
                column[i] /= pivot;
            }
        }
        return v.freeze();
    }
}
