package org.otsm.multiset.report;

import java.util.List;
import java.util.Optional;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Fit;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.inference.PermutationTest;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;

/**
 * All that an analysis found. It does not hold the moments.
 *
 * @param criterion the name of the criterion
 * @param rows the samples, unless only their cross-products were given
 * @param notes lines on how the input was read
 */
public record Findings(
        String criterion,
        Variables variables,
        long samples,
        long missing,
        Optional<Samples> rows,
        List<String> notes,
        Recipe recipe,
        Fit fit,
        Components components,
        Optional<PermutationTest> test) {
    public Model model() {
        return fit.model();
    }
}
