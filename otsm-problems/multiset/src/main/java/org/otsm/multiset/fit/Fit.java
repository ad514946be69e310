package org.otsm.multiset.fit;

import org.otsm.api.Solution;
import org.otsm.api.spi.Session;
import org.otsm.multiset.summary.Dataset;

/** A model, and what was proved of it. */
public record Fit(Model model, Solution solution) {
    /** Fits and certifies. */
    public static Fit of(Dataset dataset, Recipe recipe, Session session) {
        Step step = new Step(
                dataset.variables(),
                dataset.moments(),
                recipe,
                session,
                block -> session.step(
                        "preparing blocks", block, dataset.variables().blocks().count()));
        Degeneracy.warn(step, session::warn);
        session.step("forming S", 0, 0);
        Solution solution = session.solve(step.posed());
        return new Fit(step.model(step.weights(solution.point())), solution);
    }
}
