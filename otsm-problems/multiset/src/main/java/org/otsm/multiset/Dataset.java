package org.otsm.multiset;

import java.util.List;
import java.util.Optional;

/**
 * What an analysis needs of its input.
 *
 * @param variables the names
 * @param moments the first and second moments
 * @param samples the rows, unless only their cross-products were given
 * @param gaps the rows again, if loadings are to leave out the missing values, as RGCCA's do
 * @param notes lines for the summary on how the input was read
 */
record Dataset(
        Variables variables, Moments moments, Optional<Samples> samples, Optional<Samples> gaps, List<String> notes) {}
