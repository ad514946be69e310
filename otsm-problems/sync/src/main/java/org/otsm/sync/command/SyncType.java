package org.otsm.sync.command;

import java.util.List;
import org.otsm.api.Problem;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.sync.SyncResult;
import org.otsm.sync.Synchronization;
import org.otsm.sync.format.GraphReader;

/** The subcommand {@code sync}. */
public final class SyncType implements ProblemType {
    private static final Option<GraphReader.Weights> WEIGHTS = Option.choice(
            "weights",
            GraphReader.Weights.class,
            "The edges' weights (default: unit for g2o, and a table's own column of weights).");
    private static final Option<Boolean> ROBUST =
            Option.flag("robust", "Find false edges, name them, and solve without them.");
    private static final Option<Double> MAX_RESIDUAL = Option.number(
            "max-residual",
            "As --robust, with an edge false above so many degrees (default: from the median, and at least 4).");
    private static final Option<GraphReader.Form> ROTATION = Option.choice(
            "rotation", GraphReader.Form.class, "How a table gives its rotations, where its header does not say.");
    private static final Option<Boolean> SKIP_UNKNOWN =
            Option.flag("skip-unknown", "Pass over g2o records of other kinds, such as landmarks.");

    @Override
    public String name() {
        return "sync";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "Average the rotations of a pose graph, in 2D or 3D";
    }

    @Override
    public String inputs() {
        return "g2o files, or tables with two nodes and a measured rotation Ri'Rj in each row.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(WEIGHTS, ROBUST, MAX_RESIDUAL, ROTATION, SKIP_UNKNOWN);
    }

    @Override
    public Problem<SyncResult> create(Arguments arguments) {
        return session -> {
            GraphReader reader =
                    new GraphReader(arguments.inputs(), session::warn).skipUnknown(arguments.has(SKIP_UNKNOWN));
            arguments.get(WEIGHTS).ifPresent(reader::weights);
            arguments.get(ROTATION).ifPresent(reader::form);
            Synchronization problem =
                    Synchronization.of(reader.read(arguments.files())).robust(arguments.has(ROBUST));
            return arguments
                    .get(MAX_RESIDUAL)
                    .map(problem::maxResidual)
                    .orElse(problem)
                    .solve(session);
        };
    }
}
