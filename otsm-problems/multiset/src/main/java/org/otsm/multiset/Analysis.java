package org.otsm.multiset;

import java.util.Optional;
import java.util.function.IntFunction;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Classifier;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Fit;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Predictor;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.inference.Bootstrap;
import org.otsm.multiset.inference.Caveats;
import org.otsm.multiset.inference.Cohort;
import org.otsm.multiset.inference.CrossValidation;
import org.otsm.multiset.inference.Inference;
import org.otsm.multiset.inference.Permutations;
import org.otsm.multiset.inference.Shrinkage;
import org.otsm.multiset.inference.TauCurve;
import org.otsm.multiset.report.Findings;
import org.otsm.multiset.summary.CentredData;
import org.otsm.multiset.summary.Dataset;

/** One run of a {@link Multiset}: read, join the metadata, choose τ, fit, and then hold out, resample and permute. */
final class Analysis {
    private static final int USUAL_FOLDS = 5;

    private final Settings settings;
    private final Session session;
    private final Enrolment enrolment;
    private final Dataset dataset;

    /** The recipe in which τ may be still to choose. */
    private final Recipe open;

    private final boolean choosesTau;
    private final boolean crossValidatesTau;
    private final int folds;

    Analysis(Settings settings, Session session) {
        this.settings = settings;
        this.session = session;
        settings.requireMetadata();
        enrolment = new Enrolment(settings, settings.reader.apply(settings, session), session);
        dataset = enrolment.dataset();
        settings.requireMemory(
                dataset.variables().blocks(),
                dataset.moments().count(),
                dataset.moments() instanceof CentredData,
                0,
                session);
        open = new Recipes(settings, dataset.variables(), !enrolment.classes().isEmpty(), session).build();
        choosesTau = open.taus().contains(Double.NaN);
        crossValidatesTau = choosesTau && settings.tauRule == Multiset.TauRule.CV;
        folds = settings.folds == 0 && crossValidatesTau ? USUAL_FOLDS : settings.folds;
        if (folds > 0) {
            CrossValidation.require(folds, enrolment.cohort("cross-validation").size(), open);
        }
        if (settings.resamples > 0) {
            settings.requireResamples(enrolment.cohort("a bootstrap").size());
        }
    }

    MultisetResult run() {
        Optional<TauCurve> curve = crossValidatesTau
                ? Optional.of(TauCurve.of(
                        cohort(), open, folds, (done, fits) -> session.step("choosing tau", done, fits), session))
                : Optional.empty();
        if (curve.isPresent() && session.shouldStop()) {
            session.warn("the run ended before every tau was tried");
        }
        Recipe recipe = curve.map(found -> open.choosing(block -> found.best()))
                .orElseGet(() -> choosesTau ? shrunk(cohort()) : open);
        Fit fit = Fit.of(dataset, recipe, session);
        Components components = new Components(fit.model(), dataset, recipe.design());
        // A proof that is being verified needs only the fit.
        Inference inference = session.options().claim().isPresent()
                ? new Inference(curve, Optional.empty(), Optional.empty(), Optional.empty())
                : new Inference(
                        curve,
                        validate(recipe, fit, components),
                        resample(recipe, fit.model()),
                        permute(recipe, fit.model()));
        Optional<Classifier> classifier = Optional.of(enrolment.classes())
                .filter(classes -> !classes.isEmpty())
                .map(classes -> Classifier.of(fit.model(), dataset.samples().orElseThrow(), classes));
        return new MultisetResult(new Findings(
                settings.criterion.name(),
                enrolment.input(),
                recipe,
                fit,
                new Predictor(enrolment.adjustment(), fit.model(), classifier),
                components,
                inference));
    }

    private Cohort cohort() {
        return enrolment.cohort("choosing tau");
    }

    private Recipe shrunk(Cohort samples) {
        return Shrinkage.choose(open, samples.adjusted(samples.regression(session)), session);
    }

    /** Each fold chooses its own τ, so that the choice too is judged on samples that it has not seen. */
    private Recipe tuned(Cohort samples) {
        if (crossValidatesTau) {
            double best = TauCurve.of(samples, open, folds, (done, fits) -> {}, session)
                    .best();
            return open.choosing(block -> best);
        }
        return choosesTau ? shrunk(samples) : open;
    }

    private Optional<CrossValidation> validate(Recipe recipe, Fit fit, Components components) {
        Optional<CrossValidation> validation =
                folds == 0 ? Optional.empty() : CrossValidation.run(cohort(), folds, this::tuned, session);
        validation.ifPresentOrElse(
                found -> Caveats.ofValidation(found, components, recipe, session::warn),
                () -> Caveats.ofSizes(
                        dataset.variables().blocks(), dataset.moments().count(), recipe, fit.chance(), session::warn));
        return validation;
    }

    private Optional<Bootstrap> resample(Recipe recipe, Model model) {
        if (settings.resamples == 0) {
            return Optional.empty();
        }
        IntFunction<int[]> resamples = settings.givenResamples.isEmpty()
                ? Bootstrap.drawn(cohort().size(), session)
                : k -> settings.givenResamples.get(k).stream()
                        .mapToInt(sample -> sample)
                        .toArray();
        return Bootstrap.run(settings.resamples, resamples, cohort(), dataset.moments(), recipe, model, session);
    }

    /** A τ that was chosen for how well the blocks agree would favour the true order, so the test takes one that each block gives alone. */
    private Optional<Permutations> permute(Recipe recipe, Model model) {
        return settings.permutations == 0
                ? Optional.empty()
                : Optional.of(Permutations.run(
                                settings.permutations,
                                dataset,
                                enrolment.covariates(),
                                crossValidatesTau ? shrunk(cohort()) : recipe,
                                model,
                                session))
                        .filter(tests -> tests.whole().permutations() > 0);
    }
}
