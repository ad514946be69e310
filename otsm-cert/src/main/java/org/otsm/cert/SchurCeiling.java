package org.otsm.cert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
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
        Backend backend = context.backend(cost());
        MatrixBuffer outer = MatrixBuffer.zeros(n, n);
        List<Matrix> chunk = new ArrayList<>();
        int pending = 0;
        int widest = 0;
        double largest = 0;
        double largestK = 0;
        for (int i = 0; i < blocks.count(); i++) {
            Matrix part = factor.columnRange(blocks.start(i), blocks.end(i));
            MatrixBuffer k = block(i, part, level);
            largestK = Math.max(largestK, k.norm());
            if (!factorInPlace(k)) {
                return OptionalDouble.empty();
            }
            chunk.add(whiten(part, k));
            pending += part.columns();
            widest = Math.max(widest, part.columns());
            double own = operator.diagonalBlock(i).map(Matrix::norm).orElse(0.0);
            largest = Math.max(largest, k.dot(k) + part.dot(part) + own);
            if (pending >= CHUNK || i == blocks.count() - 1) {
                outer.addScaled(1, backend.gram(Matrix.beside(chunk).transpose()));
                chunk.clear();
                pending = 0;
            }
        }
        OptionalDouble factored = CholeskyTest.slack(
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
        double delta =
                factored.getAsDouble() + Rounding.of(CHUNK + widest + (double) order() / CHUNK + 3) * (trace + 1);
        double solving = 3 * Rounding.of(widest + 1) * Math.sqrt(trace) * largest;
        double forming = Rounding.of(n + widest + witness.factor().columns() + 8)
                * (largest + WitnessCheck.largestBlock(witness, blocks) + Math.abs(level));
        return OptionalDouble.of(delta * (largestK + forming) + solving + forming);
    }

    private MatrixBuffer block(int block, Matrix part, double level) {
        Matrix own = operator.blocks().rowsOf(witness.factor(), block);
        MatrixBuffer k = part.transposeTimes(part).toBuffer();
        operator.diagonalBlock(block).ifPresent(diagonal -> k.addScaled(-1, diagonal));
        k.addProduct(own, own.transpose());
        for (int j = 0; j < k.rows(); j++) {
            k.add(j, j, witness.shift(block) + level);
        }
        return k;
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

    /** Solves VC′ = A by substitution. */
    private static Matrix whiten(Matrix part, MatrixView lower) {
        MatrixBuffer v = part.toBuffer();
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
