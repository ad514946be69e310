package org.otsm.core.ascent;

import java.util.ArrayList;
import java.util.List;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * Anderson's extrapolation of a fixed-point map x ↦ g(x): the combination of its recent values whose residuals g(x) − x
 * come nearest to cancelling.
 */
final class Anderson {
    private static final int MEMORY = 8;

    /** Keeps the least-squares problem solvable when successive residuals are nearly parallel. */
    private static final double RIDGE = 1e-11;

    private final List<MatrixBuffer> residualSteps = new ArrayList<>();
    private final List<MatrixBuffer> valueSteps = new ArrayList<>();
    private final MatrixBuffer residual;
    private final MatrixBuffer value;
    private final double[][] gram = new double[MEMORY][MEMORY];
    private final double[][] system = new double[MEMORY][MEMORY + 1];

    /** The number of differences recorded; −1 until there is a value to take one from. */
    private int recorded = -1;

    Anderson(int rows, int columns) {
        residual = MatrixBuffer.zeros(rows, columns);
        value = MatrixBuffer.zeros(rows, columns);
    }

    void forget() {
        recorded = -1;
    }

    /** Returns the last g(x) that was given. */
    MatrixView lastValue() {
        return value;
    }

    /** Records x and g(x), and replaces g(x) by the extrapolation. Returns false, leaving it, if there is none yet. */
    boolean extrapolate(MatrixView x, MatrixBuffer image) {
        if (recorded >= 0) {
            recordDifferences(recorded % MEMORY, x, image);
        }
        recorded++;
        value.copyFrom(image);
        residual.copyFrom(image);
        residual.addScaled(-1, x);
        int count = Math.min(recorded, MEMORY);
        if (count == 0 || !solve(count)) {
            return false;
        }
        for (int k = 0; k < count; k++) {
            image.addScaled(-system[k][count], valueSteps.get(k));
        }
        return true;
    }

    private void recordDifferences(int slot, MatrixView x, MatrixView image) {
        if (slot == valueSteps.size()) {
            valueSteps.add(MatrixBuffer.zeros(x.rows(), x.columns()));
            residualSteps.add(MatrixBuffer.zeros(x.rows(), x.columns()));
        }
        valueSteps.get(slot).copyFrom(image);
        valueSteps.get(slot).addScaled(-1, value);
        MatrixBuffer step = residualSteps.get(slot);
        step.copyFrom(image);
        step.addScaled(-1, x);
        step.addScaled(-1, residual);
        for (int k = 0; k < Math.min(recorded + 1, MEMORY); k++) {
            gram[slot][k] = step.dot(residualSteps.get(k));
            gram[k][slot] = gram[slot][k];
        }
    }

    /** Solves the normal equations by Gauss-Jordan elimination, leaving the weights in the last column. */
    private boolean solve(int count) {
        for (int k = 0; k < count; k++) {
            System.arraycopy(gram[k], 0, system[k], 0, count);
            system[k][k] *= 1 + RIDGE;
            system[k][count] = residualSteps.get(k).dot(residual);
        }
        for (int k = 0; k < count; k++) {
            double pivot = system[k][k];
            if (!(pivot > 0)) {
                return false;
            }
            for (int j = k; j <= count; j++) {
                system[k][j] /= pivot;
            }
            for (int i = 0; i < count; i++) {
                double factor = i == k ? 0 : system[i][k];
                for (int j = k; j <= count; j++) {
                    system[i][j] -= factor * system[k][j];
                }
            }
        }
        return true;
    }
}
