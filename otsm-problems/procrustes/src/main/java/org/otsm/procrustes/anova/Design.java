package org.otsm.procrustes.anova;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** An orthonormal basis of a model, in which each term has the columns that it adds to the constant and the terms before it. */
public final class Design {
    /** A column with less than this share of its length outside the earlier ones adds nothing. */
    private static final double DEPENDENT = 1e-9;

    final List<String> labels = new ArrayList<>();

    /** Where each term's columns begin, and the last one's end. */
    final List<Integer> starts = new ArrayList<>();

    private final List<Matrix> columns = new ArrayList<>();

    /** Takes each variable's values: one column of numbers, or the indicators of all its levels. */
    public Design(Formula formula, Function<Variable, Matrix> values, int specimens) {
        add(Matrix.of(specimens, 1, (i, j) -> 1));
        for (List<Variable> term : formula.terms()) {
            labels.add(term.stream().map(Variable::label).collect(Collectors.joining(":")));
            starts.add(columns.size());
            Matrix all = term.stream().map(values).reduce(Design::products).orElseThrow();
            IntStream.range(0, all.columns()).forEach(j -> add(all.columnRange(j, j + 1)));
        }
        starts.add(columns.size());
        if (columns.size() >= specimens) {
            throw new InputException("the model has as many parameters as there are specimens, " + specimens
                    + ", so no residual is left to test against; take fewer terms or levels");
        }
    }

    private static Matrix products(Matrix left, Matrix right) {
        InputException.requireMemory(
                "an interaction of " + left.columns() + " by " + right.columns() + " levels",
                24.0 * left.rows() * left.columns() * right.columns());
        return Matrix.of(
                left.rows(),
                left.columns() * right.columns(),
                (i, j) -> left.get(i, j % left.columns()) * right.get(i, j / left.columns()));
    }

    private void add(Matrix column) {
        MatrixBuffer rest = column.toBuffer();
        for (int round = 0; round < 2; round++) {
            columns.forEach(earlier -> rest.addScaled(-earlier.dot(rest), earlier));
        }
        if (rest.norm() > DEPENDENT * column.norm()) {
            columns.add(rest.times(1 / rest.norm()));
        }
    }

    Matrix basis() {
        return Matrix.beside(columns);
    }
}
