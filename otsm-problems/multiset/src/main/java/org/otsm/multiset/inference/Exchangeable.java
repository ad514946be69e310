package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;
import org.otsm.api.spi.Context;
import org.otsm.multiset.fit.Regression;

/**
 * Residuals whose rows may be permuted. The n residuals on k covariates lie in n − k dimensions, and a permutation takes them out of
 * those, which makes a test far too liberal (Winkler, Renaud, Smith and Nichols 2020). Theil's BLUS residuals are n − k uncorrelated rows
 * with the same cross-products, each as near as can be to one sample's residual.
 *
 * @param samples the samples that the rows stand for
 */
record Exchangeable(Matrix data, List<Integer> samples) {
    static Exchangeable all(Matrix data) {
        return new Exchangeable(data, IntStream.range(0, data.rows()).boxed().toList());
    }

    /** With U a basis of the covariates, and U₀ = PDV′ its k rows that are given up, the rows are e₁ − U₁V(I + D)⁻¹P′e₀. */
    static Exchangeable of(Matrix data, Matrix covariates, Context context) {
        Matrix basis = Regression.rangeOf(
                        Matrix.beside(IntStream.range(0, covariates.columns())
                                .mapToObj(j -> covariates.columnRange(j, j + 1))
                                .map(column -> column.times(column.norm() > 0 ? 1 / column.norm() : 0))
                                .toList()),
                        context)
                .left();
        Matrix residuals = data.plus(-1, basis.times(basis.transposeTimes(data)));
        List<Integer> given = pivots(basis);
        List<Integer> kept = IntStream.range(0, data.rows())
                .boxed()
                .filter(i -> !given.contains(i))
                .toList();
        Svd svd = context.backend(0).svd(rows(basis, given));
        Matrix back = Matrix.of(svd.count(), svd.count(), (i, k) -> svd.right().get(i, k) / (1 + svd.value(k)))
                .times(svd.left().transposeTimes(rows(residuals, given)));
        return new Exchangeable(rows(residuals, kept).plus(-1, rows(basis, kept).times(back)), kept);
    }

    /** Returns rows that span the basis well: each is the longest once the earlier ones are projected out. */
    private static List<Integer> pivots(Matrix basis) {
        List<Integer> chosen = new ArrayList<>();
        MatrixBuffer rest = basis.transpose().toBuffer();
        while (chosen.size() < basis.columns()) {
            int longest = IntStream.range(0, rest.columns())
                    .reduce((a, b) -> rest.columnDot(b, rest, b) > (1 + 1e-9) * rest.columnDot(a, rest, a) ? b : a)
                    .orElseThrow();
            Matrix row = rest.columnRange(longest, longest + 1);
            rest.addProduct(row.times(-1 / row.dot(row)), row.transposeTimes(rest));
            chosen.add(longest);
        }
        return chosen;
    }

    private static Matrix rows(Matrix all, List<Integer> some) {
        return Matrix.of(some.size(), all.columns(), (i, j) -> all.get(some.get(i), j));
    }
}
