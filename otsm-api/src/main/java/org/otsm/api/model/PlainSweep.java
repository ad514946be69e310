package org.otsm.api.model;

import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/** The sweep of an operator that keeps no partial sums. */
final class PlainSweep implements Sweep {
    private final Operator operator;
    private final MatrixBuffer point;

    PlainSweep(Operator operator, MatrixBuffer point) {
        this.operator = operator;
        this.point = point;
    }

    @Override
    public void begin() {}

    @Override
    public double coupledSum() {
        Blocks blocks = operator.blocks();
        double sum = 0;
        for (int i = 0; i < blocks.count(); i++) {
            MatrixBuffer coupling = MatrixBuffer.zeros(blocks.size(i), point.columns());
            couple(i, coupling);
            sum += coupling.dot(blocks.rowsOf(point, i));
        }
        return sum / 2;
    }

    @Override
    public void couple(int block, MatrixBuffer target) {
        operator.couple(block, point, target);
    }

    @Override
    public void move(int block, MatrixView next) {
        point.copyRows(operator.blocks().start(block), next, 0, next.rows());
    }
}
