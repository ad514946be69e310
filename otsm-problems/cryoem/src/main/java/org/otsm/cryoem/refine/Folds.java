package org.otsm.cryoem.refine;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Density;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Reconstruction;
import org.otsm.cryoem.prepare.Footprint;

/** Images dealt at random into folds, and merged within each. The sums do not depend on the threads. */
final class Folds {
    private final int[] folds;
    private final Reconstruction[] parts;

    /** Deals all images, and merges those that are kept into maps of some width. */
    Folds(List<Picture> images, Refined state, int count, int size, RandomGenerator random, Context context) {
        folds = new int[images.size()];
        List<Integer> kept = state.kept();
        int[] order = random.ints(0, kept.size()).distinct().limit(kept.size()).toArray();
        Arrays.setAll(folds, i -> i % count);
        IntStream.range(0, order.length).forEach(k -> folds[kept.get(order[k])] = k % count);

        int width = images.get(0).size();
        Picture mask = Picture.disc(width, Footprint.RIM * width);
        Reconstruction.Section[] sections = new Reconstruction.Section[kept.size()];
        context.parallel(
                sections.length,
                k -> sections[k] = Reconstruction.section(
                        state.pose(kept.get(k)).centred(images.get(kept.get(k))).times(mask), size));
        parts = new Reconstruction[count];
        context.parallel(count, fold -> {
            parts[fold] = new Reconstruction(size);
            for (int k = 0; k < sections.length; k++) {
                if (folds[kept.get(k)] == fold) {
                    parts[fold].add(sections[k], state.pose(kept.get(k)).rotation());
                }
            }
        });
    }

    int of(int image) {
        return folds[image];
    }

    /** Returns the map of some folds. */
    Density map(IntPredicate wanted, double ridge) {
        return Reconstruction.merged(
                IntStream.range(0, parts.length)
                        .filter(wanted)
                        .mapToObj(fold -> parts[fold])
                        .toList(),
                ridge);
    }
}
