package org.otsm.multiset.report;

import java.util.List;
import java.util.Optional;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;

/**
 * What was analysed, without its moments.
 *
 * @param missing how many values took their mean
 * @param rows the samples, unless only their cross-products were given
 * @param groups each sample's group, or none
 * @param notes lines on how it was read
 */
public record Input(
        Variables variables,
        long samples,
        long missing,
        Optional<Samples> rows,
        List<String> groups,
        List<String> notes) {}
