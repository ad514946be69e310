package org.otsm.cryoem;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/**
 * How well some orientations are borne out by their common lines. The thresholds come from simulations over numbers of
 * images, noise, shifts and preferred views, which the manual sums up.
 *
 * @param images the number of images
 * @param lines the number of lines
 * @param share the share of them that agree with the orientations within 10°
 * @param concentration 2/3 for uniform views, and 1 for views in one plane
 */
record Agreement(int images, double lines, double share, double concentration) {
    /** Above this, views are either preferred or collapsed; only the agreement tells which. */
    static final double CONCENTRATED = 0.9;

    /** Views within 8° of one plane. */
    static final double FLAT = 0.98;

    /** Views within 1.3° of one plane share a single line, and can turn about it without any line disagreeing. */
    private static final double COPLANAR = 0.9995;

    /** Enough to know the share within 0.02, by five standard errors. */
    private static final int SAMPLED_PAIRS = 16_000;

    /** Returns 1 less the least eigenvalue of the viewing directions' mean outer product. */
    static double concentration(Matrix point, Context context) {
        int images = point.rows() / 3;
        Matrix views = Matrix.of(images, 3, (i, k) -> point.get(3 * i + 2, k));
        return 1 - context.eigen(views.transposeTimes(views)).smallest() / images;
    }

    /** Counts all lines. */
    static Agreement of(CommonLines lines, List<Matrix> rotations, Context context) {
        Misfit.Count all = Misfit.of(lines, rotations).count();
        return new Agreement(
                lines.images(),
                (double) all.lines(),
                all.share(),
                concentration(Matrix.beside(rotations).transpose(), context));
    }

    /** Returns why the orientations should not be trusted, if so. A sample of many pairs is enough to clear them. */
    static Optional<String> doubt(CommonLines lines, Matrix point, double concentration, Context context) {
        int images = lines.images();
        long pairs = (long) images * (images - 1) / 2;
        Misfit misfit = new Misfit(lines, point);
        if (pairs > 2 * SAMPLED_PAIRS) {
            Misfit.Count sample = misfit.sample(SAMPLED_PAIRS, context.random("agreement"));
            double atLeast = sample.share() - 2.5 / Math.sqrt((double) sample.lines());
            double present = (double) (pairs * sample.lines()) / SAMPLED_PAIRS;
            if (atLeast > 0
                    && new Agreement(images, present, atLeast, concentration)
                            .doubt()
                            .isEmpty()) {
                return Optional.empty();
            }
        }
        Misfit.Count all = misfit.count();
        return new Agreement(images, (double) all.lines(), all.share(), concentration).doubt();
    }

    /** The rotations have 3(m − 1) free angles, and a line fixes two, so this many lines can be fitted even if false. */
    private double free() {
        return 1.5 * (images - 1);
    }

    /** Returns the share that agrees among the lines beyond those. */
    double beyondFree() {
        return (share * lines - free()) / (lines - free());
    }

    /** The nearer the views are to one plane, the more false lines agree by chance. */
    private double needed() {
        return concentration > FLAT ? 0.75 : concentration > CONCENTRATED ? 0.5 : 0.25;
    }

    Optional<String> doubt() {
        if (lines <= free()) {
            return Optional.of("there are too few common lines to check them, as even false ones would fit");
        }
        double enough = (free() + needed() * (lines - free())) / lines;
        if (share < enough) {
            return Optional.of(String.format(
                            Locale.ROOT,
                            "only %.1f%% of the common lines agree with them, where %.1f%% are needed",
                            100 * share,
                            100 * enough)
                    + (concentration > CONCENTRATED
                            ? ", and the views have collapsed towards one direction or one plane"
                            : ""));
        }
        return concentration > COPLANAR
                ? Optional.of(
                        "the views lie in one plane, or have collapsed into it, and there common lines do not fix them")
                : Optional.empty();
    }
}
