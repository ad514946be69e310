package org.otsm.core.solver;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Solver;

/** The first stage of the default solver alone: it ends at the first stationary point, proved or not. */
public final class AcceleratedSolver implements Solver {
    @Override
    public String name() {
        return "accelerated";
    }

    @Override
    public String description() {
        return "Accelerated sweeps to the first stationary point";
    }

    @Override
    public Matrix solve(Search search) {
        return new Incumbent(search, search.start()).point();
    }
}
