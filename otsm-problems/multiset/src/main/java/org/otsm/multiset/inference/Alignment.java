package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.summary.Moments;

/**
 * Makes a resample's components those of the fit, by the scores that its weights give on the original samples. Joint components are
 * turned together, as their objective allows; sequential ones are paired, which keeps their zeros. Then, as in RGCCA, each block's sign is set.
 */
final class Alignment {
    private final Blocks blocks;
    private final boolean sequential;
    private final Context context;

    /** Zᵢ′Yᵢ of the fit's standardized variables and scores, stacked. */
    private final Matrix anchors;

    Alignment(Model model, Moments moments, Recipe recipe, Context context) {
        Blocks own = model.variables().blocks();
        blocks = own;
        sequential = recipe.sequential();
        this.context = context;
        anchors = Matrix.stacked(IntStream.range(0, own.count())
                .mapToObj(i -> {
                    Model.Part part = model.parts().get(i);
                    Matrix cross = own.rowsOf(moments.crossTimes(own.start(i), part.coefficients()), i);
                    return Matrix.of(cross.rows(), cross.columns(), (j, k) -> cross.get(j, k) / part.scale(j));
                })
                .toList());
    }

    Matrix apply(Matrix weights) {
        MatrixBuffer aligned = (weights.columns() == 1
                        ? weights
                        : weights.times(sequential ? pairing(weights) : rotation(weights)))
                .toBuffer();
        for (int k = 0; k < weights.columns(); k++) {
            double[] column = aligned.column(k);
            for (int i = 0; i < blocks.count(); i++) {
                double agreement = 0;
                for (int j = blocks.start(i); j < blocks.end(i); j++) {
                    agreement += column[j] * anchors.get(j, k);
                }
                for (int j = blocks.start(i); j < blocks.end(i) && agreement < 0; j++) {
                    column[j] = 0 - column[j];
                }
            }
        }
        return aligned.freeze();
    }

    private Matrix rotation(Matrix weights) {
        Svd svd = context.backend(0).svd(weights.transposeTimes(anchors));
        return svd.left().times(svd.right().transpose());
    }

    /** Each of the fit's components in turn takes the likest of those that are left. */
    private Matrix pairing(Matrix weights) {
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, weights.columns()).boxed().toList());
        MatrixBuffer pairs = MatrixBuffer.zeros(left.size(), left.size());
        for (int k = 0; k < weights.columns(); k++) {
            int component = k;
            Integer likest =
                    Collections.max(left, Comparator.comparingDouble(own -> likeness(weights, own, component)));
            left.remove(likest);
            pairs.set(likest, k, 1);
        }
        return pairs.freeze();
    }

    private double likeness(Matrix weights, int own, int component) {
        return IntStream.range(0, blocks.count())
                .mapToDouble(i -> {
                    Matrix a = weights.slice(blocks.start(i), blocks.end(i), own, own + 1);
                    Matrix b = anchors.slice(blocks.start(i), blocks.end(i), component, component + 1);
                    return Math.abs(a.dot(b)) / a.norm() / b.norm();
                })
                .filter(Double::isFinite)
                .sum();
    }
}
