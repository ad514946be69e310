package org.otsm.cert;

import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Covering;

/**
 * The bound of a mixture of cuts (c, M) throughout a box. Where N(V)′Z = 0, Z equals (I − JN(V)′)·Z·(I − JN(V)′)′ for any
 * J. So with Z ⪯ 2hI, E = I − JN(V₀)′, C = J′MJ, and a running over the pivots,
 *
 * <pre>f ≤ c + h·[tr E′ME + 2 Σⱼₐ Hⱼₐ|(J′ME)ⱼₐ| + Σⱼₗ |Cⱼₗ|(HH′)ⱼₗ]</pre>
 *
 * J = N(N′N + diag(HH′))⁻¹ is a good choice, and needs no accuracy.
 */
record LeafBound(ChartBox box, Covering.Leaf mixture) {
    /** The search's linear program mixes at most 22. */
    private static final int MOST_MIXED = 32;

    /**
     * The rounding of all that is done here, as a share of |c| + h·tr M. In at most six dimensions and with so few cuts, J and
     * E have norms of about 1 at most, and the worst case is under 7,000 roundings.
     */
    private static final double ROUNDING = 1e-12;

    boolean isMixtureOf(int cuts) {
        return mixture.size() <= MOST_MIXED
                && IntStream.range(0, mixture.size())
                        .allMatch(k -> mixture.cut(k) >= 0 && mixture.cut(k) < cuts && mixture.weight(k) >= 0)
                && Math.abs(total() - 1) < 1e-9;
    }

    private double total() {
        double total = 0;
        for (int k = 0; k < mixture.size(); k++) {
            total += mixture.weight(k);
        }
        return total;
    }

    double value(List<ProvedCut> cuts, double half) {
        Matrix n = box.normals();
        MatrixBuffer m = MatrixBuffer.zeros(n.rows(), n.rows());
        double constant = 0;
        double size = 0;
        double total = total();
        for (int k = 0; k < mixture.size(); k++) {
            ProvedCut cut = cuts.get(mixture.cut(k));
            double weight = mixture.weight(k) / total;
            m.addScaled(weight, cut.weight());
            constant += weight * cut.constant();
            size += weight * Math.abs(cut.constant());
        }
        Matrix h = box.halfWidths();
        Matrix spread = h.times(h.transpose());
        Matrix j = damped(n, spread);
        Matrix identity = Matrix.identity(n.rows(), n.rows());
        Matrix e = identity.plus(-1, j.times(n.transpose()));
        Matrix me = m.times(e);
        Matrix cross = j.transposeTimes(me);
        Matrix curvature = j.transposeTimes(m.times(j));
        double bracket = e.dot(me);
        for (int row = 0; row < h.rows(); row++) {
            for (int a = 0; a < h.columns(); a++) {
                bracket += 2 * h.get(row, a) * Math.abs(cross.get(row, box.pivot(a)));
            }
            for (int l = 0; l < h.rows(); l++) {
                bracket += Math.abs(curvature.get(row, l)) * spread.get(row, l);
            }
        }
        return constant + half * bracket + ROUNDING * (size + half * m.dot(identity));
    }

    /** Returns J. The matrix to factor is at least I. */
    private static Matrix damped(Matrix n, Matrix spread) {
        MatrixBuffer lower = n.transposeTimes(n).toBuffer();
        for (int k = 0; k < lower.rows(); k++) {
            lower.add(k, k, spread.get(k, k));
        }
        SmallCholesky.factorInPlace(lower);
        MatrixBuffer inverse = Matrix.identity(lower.rows(), lower.rows()).toBuffer();
        SmallCholesky.whiten(inverse, 0, lower);
        return n.times(inverse).times(inverse.transpose());
    }
}
