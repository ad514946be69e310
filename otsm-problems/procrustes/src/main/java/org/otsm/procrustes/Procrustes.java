package org.otsm.procrustes;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.api.table.Metadata;
import org.otsm.procrustes.anova.Formula;

/**
 * Procrustes analysis: moves each centred specimen Xᵢ to Yᵢ = bᵢXᵢOᵢ so that Σ‖Yᵢ − M‖² about their mean M is least.
 * The trace sum has Sᵢⱼ = bᵢbⱼXᵢ′Xⱼ for i ≠ j, which is never formed. Of exactly two specimens, the second is moved onto
 * the first. Immutable: each setting returns a changed copy.
 */
public final class Procrustes implements Problem<ProcrustesResult> {
    /** How the scales bᵢ are chosen. */
    public enum Scale {
        /** All are 1. */
        NONE,
        /** Every specimen gets centroid size 1. */
        UNIT,
        /** They are fitted, with Σ‖Yᵢ‖² kept at Σ‖Xᵢ‖² (Gower 1975). Of two specimens, only the second is scaled. */
        OPTIMAL
    }

    /** What is done with a missing landmark. */
    public enum Missing {
        /** It is an error. */
        FAIL,
        /** Its specimen is left out. */
        DROP_SPECIMEN,
        /** It is left out of every specimen. */
        DROP_LANDMARK,
        /** It is taken from the mean shape, fitted to the specimen's other landmarks. */
        ESTIMATE,
        /**
         * It is taken from the thin-plate spline that maps the mean shape onto the specimen's other landmarks.
         *
         * @since 0.2.0
         */
        SPLINE
    }

    /**
     * What semilandmarks slide to make least.
     *
     * @since 0.2.0
     */
    public enum Slide {
        /** The bending energy of the thin-plate spline from the mean. */
        BENDING,
        /** The Procrustes distance from the mean. */
        DISTANCE
    }

    private final Landmarks landmarks;
    private final Settings settings;

    private Procrustes(Landmarks landmarks, Settings settings) {
        this.landmarks = landmarks;
        this.settings = settings;
    }

    private Procrustes with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Procrustes(landmarks, copy);
    }

    /** Returns the analysis by translations and rotations alone. */
    public static Procrustes of(Landmarks landmarks) {
        return new Procrustes(landmarks, new Settings());
    }

    /** Sets how the specimens are scaled. */
    public Procrustes scale(Scale rule) {
        return with(s -> s.scale = rule);
    }

    /** Sets whether specimens may be reflected. */
    public Procrustes reflect(boolean allowed) {
        return with(s -> s.reflect = allowed);
    }

    /** Sets what is done with missing landmarks. By default they are an error. */
    public Procrustes missing(Missing rule) {
        return with(s -> s.missing = rule);
    }

    /**
     * Slides the {@link Landmarks#sliders semilandmarks} before the last superimposition, which alone is certified.
     *
     * @since 0.2.0
     */
    public Procrustes slide(Slide rule) {
        return with(s -> s.slide = Optional.of(rule));
    }

    /**
     * Sets how often they slide, since they never come to rest. The default is 3; geomorph makes 9 passes.
     *
     * @since 0.2.0
     */
    public Procrustes slidePasses(int passes) {
        return with(s -> s.passes = positive("passes of sliding", passes));
    }

    /**
     * Sets facts about the specimens, besides those that their files hold. They are matched by id, or else by image.
     *
     * @since 0.2.0
     */
    public Procrustes metadata(Metadata facts) {
        return with(s -> s.metadata = Optional.of(facts));
    }

    /**
     * Gives the mean shape of each level of a fact, and colours the figures by it.
     *
     * @since 0.2.0
     */
    public Procrustes group(String column) {
        return with(s -> s.group = Optional.of(column));
    }

    /**
     * Asks for Procrustes ANOVA of the aligned coordinates, with sequential terms such as {@code log(size)+species*site}. As in R, {@code a:b} is
     * an interaction, {@code a*b} is {@code a+b+a:b}, and {@code a/b} is {@code a+a:b}. The centroid size is {@code size}.
     *
     * @since 0.2.0
     */
    public Procrustes anova(String formula) {
        Formula parsed = Formula.parse(formula);
        return with(s -> s.formula = Optional.of(parsed));
    }

    /**
     * Sets the number of the ANOVA's permutations. The default is 999.
     *
     * @since 0.2.0
     */
    public Procrustes permutations(int count) {
        return with(s -> {
            s.permutations = positive("permutations", count);
            s.orders = List.of();
        });
    }

    /**
     * As the other, with orders of your own, such as those of other software. Each lists the specimens by their places from 0; the identity is implied.
     *
     * @since 0.2.0
     */
    public Procrustes permutations(List<List<Integer>> orders) {
        return permutations(orders.size())
                .with(s -> s.orders =
                        orders.stream().<List<Integer>>map(List::copyOf).toList());
    }

    private static int positive(String what, int count) {
        if (count < 1) {
            throw new InputException("the number of " + what + " must be at least 1, but is " + count);
        }
        return count;
    }

    @Override
    public ProcrustesResult solve(Session session) {
        Fitting fitting = new Fitting(settings.scale, settings.reflect, session);
        Completion completion = new Completion(landmarks, fitting);
        Landmarks whole = completion.under(
                settings.missing,
                settings.missing == Missing.SPLINE ? completion::meanOfComplete : completion::meanShape);
        Comparison comparison = new Comparison(whole, landmarks.ids(), settings, session);
        Landmarks complete = comparison.note.map(whole::noting).orElse(whole);
        Optional<Sliding> sliding =
                settings.slide.map(rule -> new Sliding(rule, settings.passes, slidersOf(complete, session)));
        boolean estimated =
                (settings.missing == Missing.ESTIMATE || settings.missing == Missing.SPLINE) && !landmarks.isComplete();
        return new Superimposition(
                        sliding.map(own -> own.apply(complete, Optional.empty(), fitting))
                                .orElse(complete),
                        fitting)
                .run(estimated, sliding, comparison);
    }

    private Sliders slidersOf(Landmarks complete, Context context) {
        int lost = landmarks.sliders().count() - complete.sliders().count();
        if (complete.sliders().count() == 0) {
            throw new InputException(
                    "there are no semilandmarks to slide; name them with --sliders or --surface, or give files whose curves have three points or more");
        }
        if (lost > 0) {
            context.warn("semilandmarks that were dropped, or lost a neighbour, do not slide (" + lost + ")");
        }
        return complete.sliders();
    }
}
