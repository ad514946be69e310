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

    /** Above this SNR, centring costs few lines. */
    private static final double NOISY = 0.3;

    /** Centred images had votes 1.7 to 1.9 times as strong as they were given, and those that lay ±3 pixels off 1.3 times. */
    private static final double CLEARLY = 1.4;

    /** Enough images to tell which centres are better. */
    private static final int TRIED = 200;

    /**
     * Centring noisy images errs by a pixel, and a search of shifts finds false lines: at an SNR of 1/16 the two halve the true ones. So noisy
     * images stay as they were given, if that gives truer lines than our centres do.
     */
    public static Detected of(Prepared centred, Context context) {
        int count = centred.images().size();
        if (centred.footprint().snr() < NOISY) {
            Prepared given = centred.asGiven(context);
            List<Integer> sample = context.random("centres")
                    .ints(0, count)
                    .distinct()
                    .limit(Math.min(count, TRIED))
                    .boxed()
                    .toList();

            if (Votes.strength(among(given, sample, 0, context), context)
                    > CLEARLY * Votes.strength(among(centred, sample, 0, context), context)) {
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
