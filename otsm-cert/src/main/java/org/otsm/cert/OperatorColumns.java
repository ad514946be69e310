package org.otsm.cert;

import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Operator;

/** Reads the columns of S in ascending order, fetching a few at a time. */
final class OperatorColumns {
    private static final int PANEL = 8;

    private final Operator operator;
    private MatrixBuffer panel;
    private int first;

    OperatorColumns(Operator operator) {
        this.operator = operator;
        panel = MatrixBuffer.zeros(operator.blocks().dimension(), 0);
    }

    /** Returns a column, which is good until the next call. */
    double[] get(int column) {
        if (column >= first + panel.columns()) {
            first = column;
            int width = Math.min(PANEL, panel.rows() - first);
            panel = width == panel.columns() ? panel : MatrixBuffer.zeros(panel.rows(), width);
            operator.copyColumns(first, panel);
        }
        return panel.column(column - first);
    }
}
