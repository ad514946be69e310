package org.otsm.cert;

import java.util.OptionalDouble;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;

/** Proves a ceiling on S − X by factoring the D × D matrix X − S + ηI + WW′. */
record DenseCeiling(Operator operator, Witness witness, Context context) implements Ceiling {
    @Override
    public LinearMap matrix() {
        return witness.excess(operator);
    }

    @Override
    public LinearMap roughMatrix() {
        return witness.roughExcess(operator);
    }

    @Override
    public int order() {
        return operator.blocks().dimension();
    }

    @Override
    public Matrix guess(int count) {
        return witness.hint()
                .filter(hint ->
                        hint.rows() == order() && hint.columns() >= count && Double.isFinite(hint.largestEntry()))
                .orElseGet(() -> Ceiling.super.guess(count));
    }

    @Override
    public double cost() {
        return Math.pow(order(), 3) / 3;
    }

    @Override
    public boolean deflates() {
        return true;
    }

    @Override
    public OptionalDouble prove(double level, Matrix deflation, double enough) {
        Blocks blocks = operator.blocks();
        int order = order();
        Matrix factor = witness.factor();
        OperatorColumns columns = new OperatorColumns(operator);
        MatrixBuffer slack = MatrixBuffer.zeros(order, 1);
        double[] entries = slack.column(0);
        double[] squares = {0};
        Backend.Columns matrix = (j, target) -> {
            int block = blocks.containing(j);
            double[] column = columns.get(j);
            for (int i = j; i < order; i++) {
                entries[i] = -column[i];
            }
            // Negation is exact, so only the entries to which something is added can be rounded.
            for (int i = j; i < (deflation.columns() > 0 ? order : blocks.end(block)); i++) {
                squares[0] += 2 * column[i] * column[i];
            }
            slack.addProduct(factor, factor.rowRange(j, j + 1).transpose(), j, blocks.end(block), 0, factor.columns());
            slack.addProduct(deflation, deflation.rowRange(j, j + 1).transpose(), j, order, 0, deflation.columns());
            entries[j] += witness.shift(block) + level;
            System.arraycopy(entries, j, target, j, order - j);
        };
        OptionalDouble factored = SemidefiniteProof.slack(context, order, matrix, enough);
        if (factored.isEmpty()) {
            return factored;
        }
        double terms = Math.sqrt(squares[0])
                + WitnessCheck.largestBlock(witness, blocks)
                + deflation.dot(deflation)
                + Math.abs(level);
        return OptionalDouble.of(
                factored.getAsDouble() + Rounding.of(factor.columns() + deflation.columns() + 4) * terms);
    }
}
