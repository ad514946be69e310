package org.otsm.core.manifold;

import java.util.Arrays;
import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Products;
import org.otsm.core.numeric.SmallSvd;

/** All matrices with orthonormal columns. The nearest to B = P·diag(s)·Q′ is its polar factor PQ′. */
public final class Stiefel implements BuiltIn {
    private final Optional<Context> context;

    /** Creates the manifold as it is discovered, with no backend at hand. */
    public Stiefel() {
        context = Optional.empty();
    }

    private Stiefel(Context run) {
        context = Optional.of(run);
    }

    @Override
    public Manifold within(Context run) {
        return new Stiefel(run);
    }

    @Override
    public String name() {
        return "stiefel";
    }

    @Override
    public String description() {
        return "Matrices with orthonormal columns";
    }

    @Override
    public Kind kind() {
        return Kind.STIEFEL;
    }

    @Override
    public Projector projector(int rows, int columns) {
        if (rows < columns) {
            throw new InputException("a block of size " + rows + " cannot have " + columns + " orthonormal columns");
        }
        if (context.isPresent() && Products.isLarge(columns)) {
            return new BackendPolar(context.get(), false);
        }
        SmallSvd svd = new SmallSvd(rows, columns);
        double[] ones = new double[columns];
        Arrays.fill(ones, 1);
        Projector general = (target, nearest) -> {
            svd.decompose(target);
            svd.compose(ones, nearest);
        };
        return SmallPolar.before(general, rows, columns, false);
    }
}
