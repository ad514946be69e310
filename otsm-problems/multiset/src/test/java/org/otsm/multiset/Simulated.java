package org.otsm.multiset;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.Table;

/** Seeded blocks for tests. */
final class Simulated {
    private Simulated() {}

    static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    static List<String> ids(int samples) {
        return IntStream.range(0, samples).mapToObj(i -> "s" + i).toList();
    }

    /** Returns blocks b0, b1 and so on, each of noise and a random mixture of the columns of a signal. */
    static List<Table> blocks(Matrix signal, Random random, int... sizes) {
        return IntStream.range(0, sizes.length)
                .mapToObj(i -> Table.of(
                                "b" + i,
                                gaussian(signal.rows(), sizes[i], random)
                                        .plus(1, signal.times(gaussian(signal.columns(), sizes[i], random))))
                        .withIds(ids(signal.rows())))
                .toList();
    }

    static Multiset maxdiff(List<Table> blocks) {
        return Multiset.of(Multiset.Criterion.MAXDIFF, blocks);
    }

    static Multiset withCovariates(Multiset analysis, Matrix covariates) {
        Metadata facts = Metadata.of("facts", ids(covariates.rows()));
        for (int j = 0; j < covariates.columns(); j++) {
            facts = facts.withNumbers("z" + j, covariates.transpose().toRows()[j]);
        }
        return analysis.metadata(facts).covariates(facts.columns());
    }

    static Matrix centred(Matrix values) {
        return values.plus(
                -1.0 / values.rows(),
                Matrix.of(values.rows(), values.rows(), (i, j) -> 1).times(values));
    }
}
