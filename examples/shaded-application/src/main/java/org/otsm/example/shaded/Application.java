package org.otsm.example.shaded;

import org.otsm.api.Result;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.core.Otsm;
import org.otsm.solve.MatrixProblem;

/** Solves one small problem on each backend that the jar holds. */
public final class Application {
    private Application() {}

    /** Prints a line for each backend. */
    public static void main(String[] args) {
        MatrixProblem problem = MatrixProblem.of(Matrix.ofRows(new double[][] {{0, 2}, {2, 0}}), Blocks.of(1, 1));
        try (Otsm otsm = Otsm.builder().build()) {
            for (Backend backend : otsm.plugins(Backend.class)) {
                Result result = otsm.solve(problem, SolveOptions.defaults().withBackend(backend.name()));
                System.out.println(result.solution().backends() + " " + result.objective() + " "
                        + result.solution().warnings());
            }
        }
    }
}
