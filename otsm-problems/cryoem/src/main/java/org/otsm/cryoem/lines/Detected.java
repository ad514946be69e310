package org.otsm.cryoem.lines;

import java.util.List;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.prepare.Footprint;
import org.otsm.cryoem.prepare.Prepared;
import org.otsm.cryoem.prepare.Signal;

/**
 * Images, centred in the way that gives the truer lines, and those lines.
 *
 * @param prepared the images
 * @param signal their transforms
 * @param mostShift how many pixels were searched along each line
 * @param lines what was found
 */
public record Detected(Prepared prepared, Signal signal, int mostShift, ShiftedLines lines) {
    /** Two images that are each centred to about a pixel lie at most this far apart. */
    private static final int MOST_SHIFT = 3;

    /** Centring moves even well-centred images by up to about this many pixels along an axis, in the root mean square. */
    private static final double NEAR = 2.5;

    /** Above this SNR, centring costs few lines. */
    private static final double NOISY = 0.3;

    /** Enough images to tell which centres are better. */
    private static final int TRIED = 100;

    /**
     * Centring noisy images errs by a pixel, and a search of shifts finds false lines: at an SNR of 1/16 the two halve the true ones. So noisy
     * images that lay near the centre are also tried as they were given.
     */
    public static Detected of(Prepared centred, Context context) {
        int count = centred.images().size();
        if (centred.footprint().snr() < NOISY
                && centred.origins().plus(-1, centred.given()).norm() < NEAR * Math.sqrt(2.0 * count)) {
            Prepared given = centred.centredBy(centred.given(), context);
            List<Integer> sample = context.random("centres")
                    .ints(0, count)
                    .distinct()
                    .limit(Math.min(count, TRIED))
                    .boxed()
                    .toList();
            if (Votes.strength(among(given, sample, 0, context), context)
                    > Votes.strength(among(centred, sample, MOST_SHIFT, context), context)) {
                return of(given, 0, context);
            }
        }
        return of(centred, MOST_SHIFT, context);
    }

    private static Detected of(Prepared prepared, int mostShift, Context context) {
        Signal signal = new Signal(prepared.images(), prepared.footprint(), context);
        return new Detected(prepared, signal, mostShift, LineSearch.of(signal, mostShift, context));
    }

    private static ShiftedLines among(Prepared prepared, List<Integer> images, int mostShift, Context context) {
        List<Picture> pictures = images.stream().map(prepared.images()::get).toList();
        return LineSearch.of(new Signal(pictures, Footprint.of(pictures), context), mostShift, context);
    }

    /** Returns the lines of some of the images, detected as if there were no others. */
    public ShiftedLines among(List<Integer> images, Context context) {
        return among(prepared, images, MOST_SHIFT, context);
    }

    /** Returns the lines of other images with the same footprint, detected in the same way. */
    public ShiftedLines inOthers(List<Picture> images, Context context) {
        return LineSearch.of(new Signal(images, prepared.footprint(), context), mostShift, context);
    }
}
