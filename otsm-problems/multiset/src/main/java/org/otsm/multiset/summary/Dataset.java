package org.otsm.multiset.summary;

import java.util.List;
import java.util.Optional;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;

/**
 * What an analysis needs of its input.
 *
 * @param variables the names
 * @param moments the first and second moments
 * @param samples the rows, unless only their cross-products were given
 * @param gaps the rows again, if loadings are to leave out the missing values, as RGCCA's do
 * @param idColumn where the samples' ids come from, unless they are only numbered
 * @param notes lines for the summary on how the input was read
 */
public record Dataset(
        Variables variables,
        Moments moments,
        Optional<Samples> samples,
        Optional<Samples> gaps,
        Optional<String> idColumn,
        List<String> notes) {
    public static Dataset of(ProductSums products) {
        TableData.requireSamples(products.count());
        return new Dataset(
                products.variables,
                products,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of("Read the cross-products of " + products.count() + " samples of "
                        + products.variables.names().size() + " variables."));
    }
}
