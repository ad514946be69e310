package org.otsm.sync.format;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;
import org.otsm.sync.Rotation;

/** One table with an edge in each row. */
record EdgeTable(Path file, Collector graph, Optional<GraphReader.Weights> weights, Optional<GraphReader.Form> form) {
    /** An angle beyond a full turn in radians, and its rounding, is more likely to be in degrees. */
    private static final double MOST_RADIANS = 6.3;

    /** What R and pandas call the row numbers that they write in front, and what a table calls a column without a name. */
    private static final Pattern ROW_NUMBERS =
            Pattern.compile("|V1|X|Unnamed: 0|\\.\\.\\.1|(?i:edge|edge[ _.-]?id|index)");

    /** A whole number as a spreadsheet or an array gives it back. */
    private static final Pattern FLOATING = Pattern.compile("-?\\d{1,20}\\.(0+|\\d{1,20}[eE]\\+?\\d{1,2})");

    void read(Inputs inputs) {
        try (RowCursor rows = inputs.records(file).open()) {
            EdgeColumns columns = columns(rows);
            boolean weighted = columns.weight().isPresent() && !weights.equals(Optional.of(GraphReader.Weights.UNIT));
            while (rows.next()) {
                double[] numbers = columns.rotation().stream()
                        .mapToDouble(j -> number(rows, j))
                        .toArray();
                double weight = weighted ? number(rows, columns.weight().getAsInt()) : 1;
                Collector.at(rows::place, () -> {
                    Matrix rotation = rotation(columns.kind(), numbers, rows);
                    graph.in(rotation.rows())
                            .edge(id(rows.text(columns.from())), id(rows.text(columns.to())), rotation, weight);
                });
            }
            graph.note("Read edges from " + name(rows, columns.from()) + " to " + name(rows, columns.to()) + ", as "
                    + describe(columns.kind()) + ", with "
                    + (weighted
                            ? "the weights of " + name(rows, columns.weight().getAsInt())
                            : "unit weights"));
        }
    }

    private EdgeColumns columns(RowCursor rows) {
        List<String> names = rows.hasHeader() ? rows.columns() : List.of();
        boolean counted = names.size() > 3
                && ROW_NUMBERS.matcher(names.get(0)).matches()
                && !names.get(1).equals("V2");
        List<Integer> free =
                IntStream.range(counted ? 1 : 0, rows.columns().size()).boxed().toList();
        EdgeColumns columns;
        try {
            columns = EdgeColumns.of(free, names, form);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
        if (columns.weight().isEmpty() && weights.equals(Optional.of(GraphReader.Weights.INFORMATION))) {
            throw new InputException(
                    file + ": --weights information needs a column called weight; add one, or use --weights unit");
        }
        List<String> others =
                free.stream().filter(j -> !columns.uses(j)).map(names::get).toList();
        if (!others.isEmpty()) {
            graph.warn(file + ": these columns were passed over: " + Report.some(others));
        }
        return columns;
    }

    private static String name(RowCursor rows, int column) {
        return rows.hasHeader() ? "column \"" + rows.columns().get(column) + "\"" : "column " + (column + 1);
    }

    private static String describe(EdgeColumns.Kind kind) {
        return switch (kind) {
            case ANGLE, RADIANS -> "angles in radians";
            case DEGREES -> "angles in degrees";
            case QUATERNION -> "quaternions";
            case MATRIX -> "matrices by rows";
        };
    }

    private static double number(RowCursor rows, int column) {
        double number = rows.number(column);
        if (Double.isNaN(number)) {
            throw new InputException(rows.place(column) + ": the value is missing; give it, or remove the edge");
        }
        return number;
    }

    private static String id(String cell) {
        return FLOATING.matcher(cell).matches()
                ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
                : cell;
    }

    private Matrix rotation(EdgeColumns.Kind kind, double[] numbers, RowCursor rows) {
        if (kind == EdgeColumns.Kind.ANGLE && Math.abs(numbers[0]) > MOST_RADIANS) {
            throw new InputException(
                    "the angle " + numbers[0]
                            + " is more than a full turn in radians; say which unit it has with --rotation degrees or --rotation radians");
        }
        int d = numbers.length == 9 ? 3 : 2;
        return switch (kind) {
            case ANGLE, RADIANS -> Rotation.ofAngle(numbers[0]);
            case DEGREES -> Rotation.ofAngle(Math.toRadians(numbers[0]));
            case QUATERNION -> graph.quaternion(numbers[0], numbers[1], numbers[2], numbers[3], rows::place);
            case MATRIX -> Matrix.of(d, d, (a, b) -> numbers[a * d + b]);
        };
    }
}
