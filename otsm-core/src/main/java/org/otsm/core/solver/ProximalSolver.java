package org.otsm.core.solver;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Solver;
import org.otsm.core.ascent.BlockRelaxation;
import org.otsm.core.ascent.Proximity;
import org.otsm.core.manifold.Projection;

/** The paper's Algorithm 1, with its stopping rule, and nothing more. */
public final class ProximalSolver implements Solver {
    @Override
    public String name() {
        return "pba";
    }

    @Override
    public String description() {
        return "Proximal block relaxation, as published";
    }

    @Override
    public Matrix solve(Search search) {
        TraceSum sum = search.sum();
        double tolerance = search.context().options().tolerance();
        BlockRelaxation relaxation =
                new BlockRelaxation(sum, Projection.onto(sum), Proximity.published(sum, search.context()));
        relaxation.point().copyFrom(search.start());
        relaxation.begin();
        double objective = relaxation.objective();
        while (search.mayContinue()) {
            double rise = relaxation.sweep();
            objective += rise;
            search.countPass(objective);
            if (relaxation.hasSettled(tolerance)
                    && Math.abs(rise) <= sum.margin(objective, Math.max(1e-14, tolerance / 100))) {
                break;
            }
            relaxation.begin();
        }
        return relaxation.point().toMatrix();
    }
}
