package org.otsm.ols;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.api.table.SampleTables;
import org.otsm.api.table.Table;
import org.otsm.api.table.TableSource;

/**
 * Minimizes ‖Y − Σ AᵢOᵢ‖² over Oᵢ with orthonormal columns, with no centring. The trace sum has the target as its last
 * block, and Sᵢⱼ = −Aᵢ′Aⱼ. A square block's Sᵢᵢ adds only a constant, and is left out. Immutable.
 */
public final class OrthogonalLeastSquares implements Problem<OlsResult> {
    /** An eigenvalue of the equilibrated cross-products this far below the largest is taken for exact dependence. */
    private static final double DEPENDENT = 1e-12;

    private final List<TableSource> tables;
    private final boolean byPosition;

    private OrthogonalLeastSquares(List<TableSource> tables, boolean byPosition) {
        this.tables = tables;
        this.byPosition = byPosition;
    }

    /** Returns the problem of a target Y and predictors Aᵢ on the same rows, each at least as wide as Y. */
    public static OrthogonalLeastSquares of(TableSource target, List<? extends TableSource> predictors) {
        if (predictors.isEmpty()) {
            throw new InputException("there are no predictors; give one table for each");
        }
        return new OrthogonalLeastSquares(
                Stream.<TableSource>concat(Stream.of(target), predictors.stream())
                        .toList(),
                false);
    }

    /** Returns this problem with rows matched by their order, even where they have ids. */
    public OrthogonalLeastSquares matchByPosition(boolean position) {
        return new OrthogonalLeastSquares(tables, position);
    }

    @Override
    public OlsResult solve(Session session) {
        SampleTables found = SampleTables.of(tables, byPosition, session::warn);
        List<Table> parts = new ArrayList<>(Table.match(Table.readTogether(found.tables()), byPosition));
        Collections.rotate(parts, -1);
        int last = parts.size() - 1;
        Table target = parts.get(last);
        int rank = target.values().columns();
        for (Table part : parts) {
            if (part.values().columns() < rank) {
                throw new InputException(part.name() + " has " + part.values().columns() + " columns, but the target "
                        + target.name() + " has " + rank + "; each predictor needs at least as many");
            }
        }
        Blocks blocks = Blocks.of(
                        parts.stream().mapToInt(part -> part.values().columns()).toArray())
                .named(parts.stream().map(Table::name).toList());
        int order = blocks.dimension();
        InputException.requireMemory(
                "least squares on " + order + " columns",
                40.0 * order * order,
                () -> 80.0 * order * order + 24.0 * order * target.values().rows());
        Matrix data = Matrix.beside(parts.stream().map(Table::values).toList());
        Regression regression = new Regression(blocks, data, Gram.of(data, session));
        Matrix gram = regression.gram();
        if (!Double.isFinite(gram.largestEntry())) {
            throw new InputException("the squares of the values overflow; express them in other units");
        }

        TraceSum sum = regression.posed(session);
        warnIfUndetermined(gram, blocks, data.rows(), rank, session);
        Solution solution = session.solve(sum.withStart(FirstFit.of(regression, session)));
        Matrix turn = solution.block(last).transpose().times(-1);
        List<Matrix> rotations = IntStream.range(0, last)
                .mapToObj(i -> solution.block(i).times(turn))
                .toList();
        return new OlsResult(
                session.options().isCheckOnly() ? solution : solution.rotated(turn),
                parts.subList(0, last),
                target,
                rotations,
                found.describe(data.rows()));
    }

    private static void warnIfUndetermined(Matrix gram, Blocks blocks, int rows, int rank, Context context) {
        int predictors = blocks.count() - 1;
        int columns = blocks.start(predictors);
        long freedom = (long) columns * rank - (long) predictors * rank * (rank + 1) / 2;
        Eigen spectrum = context.eigen(Matrix.of(
                columns,
                columns,
                (i, j) -> gram.get(i, j) == 0
                        ? 0
                        : gram.get(i, j) / Math.sqrt(gram.get(i, i)) / Math.sqrt(gram.get(j, j))));
        long span = IntStream.range(0, columns)
                .filter(k -> spectrum.value(k) > DEPENDENT * spectrum.value(0))
                .count();
        if ((long) rows * rank < freedom) {
            context.warn(rows + " rows are too few to determine the answer: they give " + (long) rows * rank
                    + " equations for " + freedom
                    + " degrees of freedom, so other rotations fit equally well; add rows");
        } else if (span < columns) {
            context.warn("the predictors' " + columns + " columns span only " + span + " dimensions"
                    + (rows < columns ? ", as " + rows + " rows are too few" : "")
                    + ", so the answer may not be unique");
        }
    }
}
