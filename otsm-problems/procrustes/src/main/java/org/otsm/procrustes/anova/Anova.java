package org.otsm.procrustes.anova;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/**
 * Procrustes ANOVA with sequential sums of squares (Goodall 1991). Each term is tested by permuting the residuals of the model before it,
 * in the same orders for all terms, and F is taken afresh each time (Collyer, Sekora and Adams 2015).
 *
 * @param residuals what the whole model leaves; it has no F
 * @param permutations how many were completed
 */
public record Anova(List<Row> terms, Row residuals, double total, int permutations) {
    /** An F that equals the data's in exact arithmetic may fall short of it by this share. */
    private static final double TIE = 1e-10;

    /** One line of the table. A term that adds nothing has NaN for F and P. */
    public record Row(String term, int df, double sumOfSquares, double f, double pValue) {}

    /** One term, with what the terms before it leave. */
    private record Test(Matrix left, double squares, int from, int to) {
        /** Returns F of those residuals in an order, given the basis with its rows in the inverse order. */
        double f(Matrix basis) {
            Matrix fitted = left.transposeTimes(basis);
            Matrix own = fitted.columnRange(from, to);
            return own.dot(own)
                    / (to - from)
                    / (Math.max(0, squares - fitted.dot(fitted)) / (basis.rows() - basis.columns()));
        }
    }

    /** Takes the specimens' coordinates in rows, in any orthonormal basis, and each permutation by its number. */
    public static Anova of(Matrix shapes, Design design, int count, IntFunction<int[]> orders, Context context) {
        Matrix basis = design.basis();
        IntFunction<Matrix> leftBy = columns -> shapes.plus(
                -1,
                basis.columnRange(0, columns)
                        .times(basis.columnRange(0, columns).transposeTimes(shapes)));
        List<Test> tests = IntStream.range(0, design.labels.size())
                .mapToObj(k -> {
                    Matrix left = leftBy.apply(design.starts.get(k));
                    return new Test(left, left.dot(left), design.starts.get(k), design.starts.get(k + 1));
                })
                .toList();
        double[] observed = tests.stream().mapToDouble(test -> test.f(basis)).toArray();
        AtomicIntegerArray reached = new AtomicIntegerArray(tests.size());
        AtomicInteger done = new AtomicInteger();
        context.parallel(count, k -> {
            if (!context.shouldStop()) {
                Matrix permuted = inverted(basis, orders.apply(k));
                IntStream.range(0, tests.size())
                        .filter(t -> tests.get(t).f(permuted) >= observed[t] * (1 - TIE))
                        .forEach(reached::incrementAndGet);
                context.options().progress().step("permutations", done.incrementAndGet(), count);
            }
        });
        if (done.get() < count) {
            context.warn("the run ended after " + done + " of " + count + " permutations; the p-values rest on those");
        }
        return new Anova(
                IntStream.range(0, tests.size())
                        .mapToObj(t -> {
                            Test test = tests.get(t);
                            return new Row(
                                    design.labels.get(t),
                                    test.to() - test.from(),
                                    Math.pow(
                                            basis.columnRange(test.from(), test.to())
                                                    .transposeTimes(shapes)
                                                    .norm(),
                                            2),
                                    observed[t],
                                    Double.isNaN(observed[t]) ? Double.NaN : (reached.get(t) + 1.0) / (done.get() + 1));
                        })
                        .toList(),
                new Row(
                        "residuals",
                        basis.rows() - basis.columns(),
                        Math.pow(leftBy.apply(basis.columns()).norm(), 2),
                        Double.NaN,
                        Double.NaN),
                tests.get(0).squares(),
                done.get());
    }

    private static Matrix inverted(Matrix basis, int[] order) {
        int[] inverse = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> inverse[order[i]] = i);
        return Matrix.of(basis.rows(), basis.columns(), (i, j) -> basis.get(inverse[i], j));
    }
}
