package org.otsm.cert;

import java.util.Optional;
import java.util.OptionalDouble;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;

/**
 * S − X without the rows and columns in which S is zero. If λmax is at most β on the rest, then on the whole it is at
 * most max(β, idle) + leak.
 *
 * @param operator S on the rest
 * @param witness X on the rest
 * @param idle a bound for −X on the rows left out; −∞ if there are none
 * @param leak a bound for the norm of the entries of X that join those rows to the rest
 */
record NonzeroPart(Operator operator, Witness witness, double idle, double leak) {
    static NonzeroPart of(Operator whole, Witness witness) {
        Optional<Operator> part = whole.nonzeroPart();
        if (part.isEmpty()) {
            return new NonzeroPart(whole, witness, Double.NEGATIVE_INFINITY, 0);
        }
        Blocks kept = part.get().blocks();
        double idle = Double.NEGATIVE_INFINITY;
        double leak = 0;
        for (int block = 0; block < kept.count(); block++) {
            Matrix factor = whole.blocks().rowsOf(witness.factor(), block);
            Matrix square = factor.times(factor.transpose());
            int size = kept.size(block);
            double rounding = Rounding.of(factor.columns() + square.rows() * square.rows() + 4.0)
                    * (Math.abs(witness.shift(block)) + factor.dot(factor));
            // Gershgorin's discs.
            for (int i = size; i < square.rows(); i++) {
                double edge = rounding - witness.shift(block);
                for (int j = size; j < square.rows(); j++) {
                    edge += i == j ? -square.get(i, i) : Math.abs(square.get(i, j));
                }
                idle = Math.max(idle, edge);
            }
            leak = Math.max(leak, square.slice(size, square.rows(), 0, size).norm() + rounding);
        }
        return new NonzeroPart(
                part.get(), witness.withFactor(rowsOf(witness.factor(), whole.blocks(), kept)), idle, leak);
    }

    /** Returns the leading rows of each block. */
    static Matrix rowsOf(Matrix stacked, Blocks whole, Blocks kept) {
        if (kept.dimension() == whole.dimension()) {
            return stacked;
        }
        MatrixBuffer rows = MatrixBuffer.zeros(kept.dimension(), stacked.columns());
        for (int block = 0; block < kept.count(); block++) {
            rows.copyRows(kept.start(block), stacked, whole.start(block), kept.size(block));
        }
        return rows.freeze();
    }

    /** Returns by how much λmax of the whole can exceed a bound that holds on the rest. */
    double allowance(double bound) {
        return Math.max(0, idle - bound) + leak;
    }

    /** Turns a ceiling on the rest into one whose proofs hold for the whole. */
    Ceiling extend(Ceiling rest) {
        return new Ceiling() {
            @Override
            public LinearMap matrix() {
                return rest.matrix();
            }

            @Override
            public LinearMap roughMatrix() {
                return rest.roughMatrix();
            }

            @Override
            public int order() {
                return rest.order();
            }

            @Override
            public Matrix guess(int count) {
                return rest.guess(count);
            }

            @Override
            public double cost() {
                return rest.cost();
            }

            @Override
            public boolean deflates() {
                return rest.deflates();
            }

            @Override
            public OptionalDouble prove(double level, Matrix deflation, double enough) {
                return rest.prove(level, deflation, enough);
            }

            @Override
            public double beyond(double level) {
                return allowance(level);
            }
        };
    }
}
