package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Session;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.HeldRows;

/**
 * A model, and what was proved of it.
 *
 * @param steps one solution for each trace sum
 * @param stepWeights the stacked weights that each step found, for the blocks as the earlier steps left them
 * @param chance about the correlation that the first component would reach if the connected blocks were independent
 */
public record Fit(Model model, List<Solution> steps, Matrix stepWeights, double chance) {
    /** Fits and certifies. */
    public static Fit of(Dataset dataset, Recipe recipe, Session session) {
        Blocks blocks = dataset.variables().blocks();
        IntFunction<Session> ofStep =
                k -> recipe.sequential() ? withColumn(session, k, blocks.dimension(), recipe.rank()) : session;
        Step first = new Step(
                dataset.variables(),
                dataset.moments(),
                recipe,
                ofStep.apply(0),
                block -> session.step("preparing blocks", block, blocks.count()));
        Degeneracy.warn(first, session::warn);
        session.step("forming S", 0, 0);
        List<Solution> steps = new ArrayList<>();
        List<Matrix> found = new ArrayList<>();
        Matrix weights = stepwise(first, dataset, ofStep, session::warn, (step, own, doubt) -> {
            Solution solved = step.solve(own);
            Solution solution =
                    doubt.map(reason -> Combined.withoutProof(solved, reason)).orElse(solved);
            steps.add(solution);
            found.add(step.weights(solution.point()));
            return found.get(found.size() - 1);
        });
        return new Fit(first.model(weights), List.copyOf(steps), Matrix.beside(found), Degeneracy.chance(first));
    }

    /** Fits quickly, with no proof and no warning, as a resample or a fold needs. */
    public static Model explored(Dataset dataset, Recipe recipe, Session session) {
        Step first = Step.of(dataset.variables(), dataset.moments(), recipe, session);
        return first.model(stepwise(
                first, dataset, k -> session, warning -> {}, (step, own, doubt) -> step.weights(step.explore(own))));
    }

    /** Gives a step's weights. A doubt says why its S may not be the true one. */
    private interface StepSolver {
        Matrix apply(Step step, Session session, Optional<String> doubt);
    }

    private static Matrix stepwise(
            Step first, Dataset dataset, IntFunction<Session> sessions, Consumer<String> warnings, StepSolver solver) {
        Matrix weights = solver.apply(first, sessions.apply(0), Optional.empty());
        if (!first.recipe.sequential()) {
            return weights;
        }
        Deflation deflation = new Deflation(
                first, () -> HeldRows.ifTheyFit(dataset, sessions.apply(0)).map(HeldRows::centred));
        deflation.add(weights);
        for (int k = 1; k < first.recipe.rank(); k++) {
            Session session = sessions.apply(k);
            Step step = deflation.next(weights, session);
            weights = solver.apply(step, session, deflation.blurred());
            deflation.add(weights);
        }
        deflation.blurred().ifPresent(warnings);
        if (!deflation.exhausted().isEmpty()) {
            warnings.accept(
                    "these blocks have fewer dimensions than there are components, so their last score repeats: "
                            + Report.some(deflation.exhausted()));
        }
        return deflation.weights();
    }

    /** Gives a step its column of the point that the user gave to start from or to check. */
    private static Session withColumn(Session session, int column, int rows, int rank) {
        SolveOptions options = session.options();
        return options.point()
                .map(point -> {
                    if (point.rows() != rows || point.columns() != rank) {
                        throw new InputException("the given point is " + point.rows() + " x " + point.columns()
                                + ", but this problem needs " + rows + " x " + rank
                                + ": the blocks one below the other, with a column for each step");
                    }
                    Matrix own = point.columnRange(column, column + 1);
                    return session.with(
                            options.isCheckOnly() ? options.withCheckedPoint(own) : options.withStartingPoint(own));
                })
                .orElse(session);
    }

    /** Returns the one solution, or that of all steps together. */
    public Solution solution() {
        return steps.size() == 1 ? steps.get(0) : Combined.ofSteps(steps);
    }
}
