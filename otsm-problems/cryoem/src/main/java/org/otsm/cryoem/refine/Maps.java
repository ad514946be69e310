package org.otsm.cryoem.refine;

import java.util.Arrays;
import java.util.List;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Density;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.prepare.Footprint;

/**
 * The map of the images that are kept, and how well two random halves of them repeat each other. The halves were oriented together, so this is
 * no gold-standard test.
 *
 * @param whole the map
 * @param halves the maps of the halves
 * @param halvesCorrelation the Fourier shell correlation of the halves' maps, from the shell 0
 */
public record Maps(Density whole, List<Density> halves, List<Double> halvesCorrelation) {
    private static final double RIDGE = 0.5;

    /** Reconstructs at the images' width. */
    public static Maps of(List<Picture> images, Refined state, Context context) {
        int size = images.get(0).size();
        context.options().progress().step("reconstructing", 0, 2);
        Folds halves = new Folds(images, state, 2, size, context.random("halves"), context);
        context.options().progress().step("reconstructing", 1, 2);
        Density[] maps = new Density[3];
        context.parallel(
                3, k -> maps[k] = halves.map(half -> k == 2 || half == k, RIDGE).masked(Footprint.RIM * size));
        return new Maps(
                maps[2],
                List.of(maps[0], maps[1]),
                Arrays.stream(maps[0].shellCorrelation(maps[1])).boxed().toList());
    }

    /** Returns the shell, interpolated, at which the halves' correlation first falls to 0.5; or the last one. */
    public double resolvedShell() {
        for (int shell = 1; shell < halvesCorrelation.size(); shell++) {
            double here = halvesCorrelation.get(shell);
            if (here < 0.5) {
                double before = shell == 1 ? 1 : halvesCorrelation.get(shell - 1);
                return shell - (0.5 - here) / (before - here);
            }
        }
        return halvesCorrelation.size() - 1;
    }
}
