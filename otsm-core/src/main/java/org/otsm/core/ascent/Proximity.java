package org.otsm.core.ascent;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;

/**
 * The weight 1/α that ties a block to its last position. The sweep ascends if Sᵢᵢ + I/α is positive definite, so the
 * weight is a floor that cancels λmin(Sᵢᵢ), plus a little. Nothing in it depends on the units of S.
 */
public final class Proximity {
    /** The little, as a share of the block's gradient: far above rounding, and too small to slow the sweep. */
    private static final double OF_GRADIENT = 1e-6;

    /** And as a share of S's largest entry, for a block whose gradient vanishes. */
    private static final double OF_SCALE = 1e-10;

    /** Above this size, a factorization first tries to spare the eigenvalues. */
    private static final int LARGE_BLOCK = 100;

    private final double[] floors;
    private final double ofGradient;
    private final double constant;
    private final boolean dropsConstantDiagonal;

    private Proximity(double[] floors, double ofGradient, double constant, boolean dropsConstantDiagonal) {
        this.floors = floors;
        this.ofGradient = ofGradient;
        this.constant = constant;
        this.dropsConstantDiagonal = dropsConstantDiagonal;
    }

    /** Returns Algorithm 1's weight: 1/α if the user gave α, and else max(0, −λmin(Sᵢᵢ)) and a little. */
    public static Proximity published(TraceSum sum, Context context) {
        OptionalDouble alpha = context.options().alpha();
        if (alpha.isPresent()) {
            return new Proximity(new double[sum.blocks().count()], 0, 1 / alpha.getAsDouble(), false);
        }
        Proximity least = least(sum, context);
        double[] floors =
                Arrays.stream(least.floors).map(floor -> Math.max(0, floor)).toArray();
        return new Proximity(floors, least.ofGradient, least.constant, false);
    }

    /** Returns the least weight that ascends. It may be negative, as adding a multiple of I to Sᵢᵢ only shifts f. */
    public static Proximity least(TraceSum sum, Context context) {
        Operator operator = sum.operator();
        double[] floors = new double[sum.blocks().count()];
        Arrays.setAll(
                floors,
                i -> operator.diagonalBlock(i)
                        .map(block -> floor(block, context))
                        .orElse(0.0));
        return new Proximity(floors, OF_GRADIENT, OF_SCALE * sum.scale(), true);
    }

    /** Returns this weight with its little multiplied by a factor. */
    public Proximity loosened(double factor) {
        return new Proximity(floors, factor * ofGradient, factor * constant, dropsConstantDiagonal);
    }

    private static double floor(Matrix block, Context context) {
        int size = block.rows();
        if (size > LARGE_BLOCK) {
            double slack = OF_SCALE * block.largestEntry();
            Optional<Backend.Factor> factor = context.backend(Math.pow(size, 3) / 3)
                    .cholesky(size, (j, column) -> {
                        block.copyColumn(j, column);
                        column[j] += slack;
                    });
            if (factor.isPresent()) {
                factor.get().close();
                return slack;
            }
        }
        return -context.eigen(block).smallest();
    }

    /** Returns whether a square block's Sᵢᵢ, which adds only a constant to f, is left out of the sweep. */
    public boolean dropsConstantDiagonal() {
        return dropsConstantDiagonal;
    }

    public double floor(int block) {
        return floors[block];
    }

    public double little(double gradientNorm) {
        return ofGradient * gradientNorm + constant;
    }
}
