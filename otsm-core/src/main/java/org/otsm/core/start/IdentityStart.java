package org.otsm.core.start;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;

/** The paper's start "eye". */
public final class IdentityStart implements Start {
    @Override
    public String name() {
        return "eye";
    }

    @Override
    public String description() {
        return "The first r columns of the identity in each block";
    }

    @Override
    public Matrix propose(TraceSum sum, Context context) {
        Blocks blocks = sum.blocks();
        return Matrix.of(blocks.dimension(), sum.rank(), (i, j) -> i - blocks.start(blocks.containing(i)) == j ? 1 : 0);
    }
}
