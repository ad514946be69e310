package org.otsm.ols;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;

/** The answer of an {@link OrthogonalLeastSquares}. Its solution's blocks are the Oᵢ, and then −I for the target. */
public final class OlsResult implements Result {
    /** Up to this many fitted values stand in the result document too; all are in the table. */
    private static final long MOST_IN_DETAILS = 50_000;

    private static final int MOST_PRINTED_ROWS = 24;
    private static final int MOST_DRAWN = 10_000;

    private final Solution solution;
    private final List<Table> predictors;
    private final Table target;
    private final List<Matrix> rotations;
    private final List<String> notes;
    private final Matrix fitted;
    private final Matrix residuals;

    OlsResult(Solution solution, List<Table> predictors, Table target, List<Matrix> rotations, List<String> notes) {
        this.notes = notes;
        this.solution = solution;
        this.predictors = List.copyOf(predictors);
        this.target = target;
        this.rotations = rotations;
        fitted = Matrix.beside(predictors.stream().map(Table::values).toList()).times(Matrix.stacked(rotations));
        residuals = target.values().plus(-1, fitted);
    }

    @Override
    public Solution solution() {
        return solution;
    }

    /** Returns the Oᵢ, in the order of the predictors. */
    public List<Matrix> rotations() {
        return rotations;
    }

    /** Returns Σ AᵢOᵢ, under the target's names and ids. */
    public Table fitted() {
        return Table.of("fitted", fitted).withColumns(target.columns()).withIds(target.ids());
    }

    /** Returns ‖Y − Σ AᵢOᵢ‖², from the residuals themselves. */
    public double residualSumOfSquares() {
        return residuals.dot(residuals);
    }

    @Override
    public Report report() {
        double total = target.values().dot(target.values());
        List<String> header = header("predictor", "variable");
        Report.Builder report = Report.builder()
                .line("Orthogonal least squares of " + target.name() + " on "
                        + Report.some(predictors.stream().map(Table::name).toList()) + ", " + fitted.rows() + " rows");
        notes.forEach(report::line);
        report.line(String.format(
                        Locale.ROOT,
                        "Residual sum of squares %.10g, of the target's %.10g",
                        residualSumOfSquares(),
                        total))
                .detail("residualSumOfSquares", residualSumOfSquares())
                .detail("totalSumOfSquares", total)
                .detail("rotations", rotations)
                .sheet("rotations", header, this::rotationRows)
                .sheet("fitted", header("id"), sink -> byRow(fitted, sink))
                .sheet("residuals", header("id"), sink -> byRow(residuals, sink))
                .figure(this::fit);
        if ((long) fitted.rows() * fitted.columns() <= MOST_IN_DETAILS) {
            report.detail("ids", target.ids()).detail("fitted", fitted);
        }
        if (rotations.stream().mapToInt(Matrix::rows).sum() <= MOST_PRINTED_ROWS) {
            List<List<?>> grid = new ArrayList<>(List.of(header));
            rotationRows(grid::add);
            report.line("").grid(grid);
        }
        return report.build();
    }

    private List<String> header(String... labels) {
        return Stream.concat(Stream.of(labels), target.columns().stream()).toList();
    }

    private void rotationRows(Consumer<List<?>> sink) {
        for (int i = 0; i < rotations.size(); i++) {
            List<String> variables = predictors.get(i).columns();
            for (int j = 0; j < variables.size(); j++) {
                sink.accept(Report.row(rotations.get(i), j, predictors.get(i).name(), variables.get(j)));
            }
        }
    }

    private void byRow(Matrix values, Consumer<List<?>> sink) {
        List<String> ids = target.ids();
        IntStream.range(0, values.rows()).forEach(i -> sink.accept(Report.row(values, i, ids.get(i))));
    }

    private Figure fit() {
        int width = fitted.columns();
        int rows = Math.min(fitted.rows(), Math.max(1, MOST_DRAWN / width));
        List<String> columns = target.columns();
        return Figure.of("Fitted against observed", "observed", "fitted")
                .withScales(Figure.Scales.EQUAL)
                .withCaption("A point for each value of the target"
                        + (rows < fitted.rows() ? " in its first " + rows + " rows." : "."))
                .withPoints(
                        "values",
                        Matrix.of(
                                rows * width,
                                2,
                                (k, j) -> (j == 0 ? target.values() : fitted).get(k / width, k % width)),
                        target.ids().stream()
                                .limit(rows)
                                .flatMap(id -> columns.stream().map(column -> id + ", " + column))
                                .toList());
    }
}
