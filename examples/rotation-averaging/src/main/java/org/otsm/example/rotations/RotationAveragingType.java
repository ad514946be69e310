package org.otsm.example.rotations;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Result;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.ProblemType;
import org.otsm.api.linalg.Matrix;

/** The subcommand. The file in META-INF/services names this class, and its help, options and outputs follow. */
public final class RotationAveragingType implements ProblemType {
    @Override
    public String name() {
        return "rotation-averaging";
    }

    @Override
    public String description() {
        return "Absolute rotations from measured relative ones";
    }

    @Override
    public String inputs() {
        return "A table with the numbers i and j of two nodes, then the nine entries of Ri'Rj by rows.";
    }

    @Override
    public Problem<Result> create(Arguments arguments) {
        Matrix rows = arguments.inputs().matrix(arguments.file());
        if (rows.columns() != 11) {
            throw new InputException(
                    arguments.file() + " has " + rows.columns() + " columns; give two nodes and nine entries");
        }
        Map<String, Integer> nodes = new LinkedHashMap<>();
        DoubleFunction<Integer> node = number -> nodes.computeIfAbsent(
                BigDecimal.valueOf(number).stripTrailingZeros().toPlainString(), unused -> nodes.size());
        List<Measurement> measurements = new ArrayList<>();
        for (int k = 0; k < rows.rows(); k++) {
            Matrix row = rows.rowRange(k, k + 1);
            if (row.get(0, 0) == row.get(0, 1)) {
                throw new InputException(
                        arguments.file() + ": measurement " + (k + 1) + " joins a node to itself; remove it");
            }
            measurements.add(new Measurement(
                    node.apply(row.get(0, 0)),
                    node.apply(row.get(0, 1)),
                    Matrix.of(3, 3, (i, j) -> row.get(0, 2 + 3 * i + j))));
        }
        return new RotationAveraging(List.copyOf(nodes.keySet()), measurements);
    }
}
