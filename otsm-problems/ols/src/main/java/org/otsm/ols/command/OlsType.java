package org.otsm.ols.command;

import java.nio.file.Path;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.ols.OlsResult;
import org.otsm.ols.OrthogonalLeastSquares;

/** The subcommand {@code ols}. */
public final class OlsType implements ProblemType {
    private static final Option<Path> TARGET = Option.file("target", "The table Y that is fitted.");
    private static final Option<Boolean> BY_POSITION =
            Option.flag("by-position", "Match rows by their order, not by their ids.");

    @Override
    public String name() {
        return "ols";
    }

    @Override
    public String description() {
        return "Fit a table by a sum of rotated tables";
    }

    @Override
    public String inputs() {
        return "One table for each predictor, on the rows of the target.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TARGET, BY_POSITION);
    }

    @Override
    public Problem<OlsResult> create(Arguments arguments) {
        Inputs inputs = arguments.inputs();
        Path target = arguments
                .get(TARGET)
                .orElseThrow(() -> new InputException("the target is missing; give it as in --target y.csv"));
        return OrthogonalLeastSquares.of(
                        inputs.table(target),
                        arguments.files().stream()
                                .flatMap(file -> inputs.tables(file).stream())
                                .toList())
                .matchByPosition(arguments.has(BY_POSITION));
    }
}
