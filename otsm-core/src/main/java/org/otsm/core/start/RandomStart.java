package org.otsm.core.start;

import java.util.random.RandomGenerator;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;

/** A Gaussian matrix, whose projection is uniform on the Stiefel manifolds. */
public final class RandomStart implements Start {
    @Override
    public String name() {
        return "random";
    }

    @Override
    public String description() {
        return "A uniformly random point, fixed by the seed";
    }

    @Override
    public Matrix propose(TraceSum sum, Context context) {
        return gaussian(sum.blocks().dimension(), sum.rank(), context.random("start"));
    }

    /** Returns a matrix of standard normal entries. */
    public static Matrix gaussian(int rows, int columns, RandomGenerator random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }
}
