package org.otsm.core.manifold;

import java.util.Arrays;
import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Products;
import org.otsm.core.numeric.SmallSvd;

/** SO(n). The rotation nearest to B = P·diag(s)·Q′ is P·diag(1, …, 1, det(PQ′))·Q′. */
public final class Rotations implements BuiltIn {
    private final Optional<Context> context;

    /** Creates the manifold as it is discovered, with no backend at hand. */
    public Rotations() {
        context = Optional.empty();
    }

    private Rotations(Context run) {
        context = Optional.of(run);
    }

    @Override
    public Manifold within(Context run) {
        return new Rotations(run);
    }

    @Override
    public String name() {
        return "so";
    }

    @Override
    public String description() {
        return "Rotations: square, orthogonal, with determinant +1";
    }

    @Override
    public Kind kind() {
        return Kind.ROTATIONS;
    }

    @Override
    public Projector projector(int rows, int columns) {
        if (rows != columns) {
            throw new InputException("the manifold \"so\" needs square blocks, but one has size " + rows
                    + " and the rank is " + columns + "; make the two equal, or use \"stiefel\"");
        }
        if (context.isPresent() && Products.isLarge(columns)) {
            return new BackendPolar(context.get(), true);
        }
        SmallSvd svd = new SmallSvd(rows, rows);
        double[] signs = new double[rows];
        Projector general = (target, nearest) -> {
            svd.decompose(target);
            Arrays.fill(signs, 1);
            svd.compose(signs, nearest);
            signs[rows - 1] = Math.signum(nearest.destructiveDeterminant());
            svd.compose(signs, nearest);
        };
        return SmallPolar.before(general, rows, columns, true);
    }
}
