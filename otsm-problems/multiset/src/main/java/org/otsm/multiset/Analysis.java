package org.otsm.multiset;

import java.util.Collections;
import java.util.Optional;
import java.util.OptionalInt;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.BlockScaling;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Design;
import org.otsm.multiset.fit.Fit;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.fit.Scaling;
import org.otsm.multiset.inference.PermutationTest;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.report.Findings;
import org.otsm.multiset.summary.CentredData;
import org.otsm.multiset.summary.Dataset;

/** One run of a {@link Multiset}: read, fit, test. */
record Analysis(Settings settings, Session session) {
    MultisetResult run() {
        Dataset dataset = settings.reader.apply(settings, session);
        Variables variables = dataset.variables();
        var moments = dataset.moments();
        settings.requireMemory(variables.blocks(), moments.count(), moments instanceof CentredData, 0, session);
        Recipe recipe = new Recipe(
                new Scaling(
                        settings.center,
                        settings.scale,
                        BlockScaling.valueOf(settings.blockScale.name()),
                        settings.unbiased),
                settings.rank,
                false,
                Design.of(
                        settings.design,
                        settings.criterion == Multiset.Criterion.MAXBET,
                        OptionalInt.empty(),
                        variables,
                        session),
                variables.blockNames().stream().map(settings::tau).toList(),
                Collections.nCopies(variables.blocks().count(), 1.0),
                OptionalInt.empty());
        Fit fit = Fit.of(dataset, recipe, session);
        Optional<PermutationTest> test =
                settings.permutations == 0 || session.options().claim().isPresent()
                        ? Optional.empty()
                        : Optional.of(PermutationTest.run(settings.permutations, dataset, recipe, session));
        return new MultisetResult(new Findings(
                settings.criterion.name(),
                variables,
                moments.count(),
                moments.missing(variables.names().size()),
                dataset.samples(),
                dataset.notes(),
                recipe,
                fit,
                new Components(fit.model(), dataset, recipe.design()),
                test));
    }
}
