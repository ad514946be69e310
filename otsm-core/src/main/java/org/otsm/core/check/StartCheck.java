package org.otsm.core.check;

import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;

/** Tests what a start proposes, so that its fault is not blamed on the solver. */
public final class StartCheck {
    private StartCheck() {}

    /**
     * Returns a start's proposal.
     *
     * @throws InputException with the start's name, unless that is a finite D × r matrix
     */
    public static Matrix propose(Start start, TraceSum sum, Context context) {
        Matrix point = start.propose(sum, context);
        String who = sum.start().filter(own -> own.equals(point)).isPresent()
                ? "the problem's own start"
                : "the start \"" + start.name() + "\" (" + start.getClass().getName() + ")";
        int rows = sum.blocks().dimension();
        if (point == null || point.rows() != rows || point.columns() != sum.rank()) {
            String given = point == null ? "null" : "a " + point.rows() + " x " + point.columns() + " matrix";
            throw new InputException(who + " gave " + given + ", but this problem needs " + rows + " x " + sum.rank()
                    + "; mend it, or choose another with --init");
        }
        if (!Double.isFinite(point.largestEntry())) {
            throw new InputException(who + " gave an entry that is not finite; mend it, or choose another with --init");
        }
        return point;
    }
}
