package org.otsm.cert;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Candidate;

/**
 * The optimum of three square blocks with Sᵢⱼ = sᵢⱼQᵢQⱼ′ for orthogonal Qᵢ, as in Ten Berge's example, whose optima form a
 * continuum that no covering closes on. Turn the blocks so that S₁₃ = aI, S₂₃ = bI and S₁₂ = sI. The best O₃ leaves a sum
 * over the eigenvalues of O₁′O₂, of φ(x) = sx + √(a² + b² + 2abx) at their real parts x. For odd r one of them is ±1.
 */
final class TriangleBound {
    static final String NAME = "triangle";

    /** An S that is further than this share from that form gets no bound here. A nearer one is charged the distance. */
    private static final double NEAR = 1e-6;

    private TriangleBound() {}

    static Optional<Bound> of(Candidate candidate) {
        TraceSum sum = candidate.sum();
        int r = sum.rank();
        if (sum.blocks().count() != 3 || sum.blocks().dimension() != 3 * r) {
            return Optional.empty();
        }
        MatrixBuffer whole = MatrixBuffer.zeros(3 * r, 3 * r);
        sum.operator().copyColumns(0, whole);
        Matrix first = whole.slice(0, r, 2 * r, 3 * r);
        Matrix second = whole.slice(r, 2 * r, 2 * r, 3 * r);
        Matrix between = whole.slice(0, r, r, 2 * r);
        double a = first.norm() / Math.sqrt(r);
        double b = second.norm() / Math.sqrt(r);
        if (!(Math.min(a, b) > 1e-30 * whole.largestEntry())) {
            return Optional.empty();
        }
        Matrix identity = Matrix.identity(r, r);
        Matrix q1 = first.times(1 / a);
        Matrix q2 = second.times(1 / b);
        double askew = q1.transposeTimes(q1).plus(-1, identity).norm()
                + q2.transposeTimes(q2).plus(-1, identity).norm();
        Matrix turned = q1.transposeTimes(between.times(q2));
        double s = turned.dot(identity) / r;
        double size = a + b + between.norm();
        // The blocks' distances from that form, in the Frobenius norm, each of which adds at most √r times itself to f.
        double apart = turned.plus(-s, identity).norm() + 2 * askew * size;
        if (!(apart < NEAR * size)) {
            return Optional.empty();
        }
        double ends = Math.max(s + a + b, Math.abs(a - b) - s);
        double value = (r - r % 2) * largest(a, b, s) + r % 2 * ends + whole.dot(Matrix.identity(3 * r, 3 * r)) / 2;
        double diagonal = IntStream.range(0, 3 * r)
                .mapToDouble(k -> Math.abs(whole.get(k, k)))
                .sum();
        double allowance = Rounding.of(16.0 * (r + 4)) * (r * Math.sqrt(r) * size + diagonal)
                + 1.5 * r * Rounding.ofColumns(sum.operator());
        return Optional.of(Bound.of(NAME, value + Math.sqrt(r) * apart + allowance, Bound.Evidence.DECOMPOSITION)
                .withAllowance(allowance));
    }

    /** Returns max φ from above, by √y ≤ (y/λ + λ)/2 for the λ that is the root at the maximum. */
    private static double largest(double a, double b, double s) {
        double root = s < 0 ? Math.max(Math.abs(a - b), Math.min(a + b, a * b / -s)) : a + b;
        // The bound is linear in x, and written at x = −1 so that a small root cancels nothing.
        return -s + ((a - b) * (a - b) / root + root) / 2 + 2 * Math.max(0, s + a * b / root);
    }
}
