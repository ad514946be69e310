package org.otsm.core.solver;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Solver;
import org.otsm.core.ascent.Passes;
import org.otsm.core.ascent.TrustRegion;

/** {@link TrustRegion} from the start, and nothing more. */
public final class TrustRegionSolver implements Solver {
    @Override
    public String name() {
        return "trust-region";
    }

    @Override
    public String description() {
        return "Riemannian trust regions, which leave saddles";
    }

    @Override
    public Matrix solve(Search search) {
        Context context = search.context();
        return new TrustRegion(search.sum(), context, search.start(), Passes.of(search))
                .run(context.options().tolerance())
                .point();
    }
}
