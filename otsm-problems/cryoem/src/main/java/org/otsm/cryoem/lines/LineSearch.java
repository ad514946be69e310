package org.otsm.cryoem.lines;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Sums;
import org.otsm.cryoem.prepare.Signal;

/**
 * Finds each pair's two rays and shift of the highest {@link Likelihood}. The rays lie twice as close as the particles' detail needs, so every
 * second one is scored first, and the search climbs from the best few peaks.
 */
public final class LineSearch {

    /** Images whose rays are scored in one loop. Fewer make it too short to vectorize well, and more spill them from the cache. */
    private static final int GROUP = 32;

    /** The even rays of some images, as an array for each frequency. */
    private static final class Group {
        final float[][] real;
        final float[][] imaginary;
        final float[] energy;

        Group(List<Likelihood.Rays> images, int coarse, int frequencies) {
            real = new float[frequencies][GROUP * coarse];
            imaginary = new float[frequencies][GROUP * coarse];
            energy = new float[GROUP * coarse];
            for (int column = 0; column < images.size() * coarse; column++) {
                Likelihood.Rays image = images.get(column / coarse);
                int ray = 2 * (column % coarse);
                energy[column] = image.energy()[ray];
                for (int k = 0; k < frequencies; k++) {
                    real[k][column] = image.real()[ray * frequencies + k];
                    imaginary[k][column] = image.imaginary()[ray * frequencies + k];
                }
            }
        }
    }

    private final int mostShift;
    private final int count;
    private final int coarse;
    private final Likelihood likelihood;
    private final List<Likelihood.Rays> images;
    private final List<Group> groups;
    private final short[][] rays;
    private final byte[][] shifts;

    private LineSearch(Signal signal, int mostShift) {
        this.mostShift = mostShift;
        count = signal.images();
        coarse = signal.rings().rays() / 2;
        likelihood = new Likelihood(signal);
        images = IntStream.range(0, count).mapToObj(i -> likelihood.of(i, 0)).toList();
        groups = IntStream.iterate(0, first -> first < count, first -> first + GROUP)
                .mapToObj(first -> new Group(
                        images.subList(first, Math.min(count, first + GROUP)), coarse, likelihood.frequencies()))
                .toList();
        rays = new short[count][count];
        shifts = new byte[count][count];
    }

    /** Takes the images' transforms, and how many pixels two images may lie apart along their line. */
    public static ShiftedLines of(Signal signal, int mostShift, Context context) {
        LineSearch search = new LineSearch(signal, mostShift);
        int count = signal.images();
        AtomicLong done = new AtomicLong();
        context.parallel(
                count,
                i -> search.withLaterImages(
                        i,
                        pairs -> context.step(
                                "detecting common lines", done.getAndAdd(pairs), (long) count * (count - 1) / 2)));
        short[][] rays = search.rays;
        byte[][] shifts = search.shifts;
        return new ShiftedLines(count, 2 * signal.rings().rays(), (i, j) -> rays[i][j], (i, j) -> shifts[i][j]);
    }

    private void withLaterImages(int i, IntConsumer progress) {
        rays[i][i] = -1;
        List<Likelihood.Rays> own = IntStream.rangeClosed(-mostShift, mostShift)
                .mapToObj(shift -> likelihood.of(i, shift))
                .toList();
        float[][] scores = new float[coarse][GROUP * coarse];
        Climb climb = new Climb(own, coarse);
        for (int first = (i + 1) / GROUP * GROUP; first < count; first += GROUP) {
            int from = Math.max(first, i + 1);
            int to = Math.min(count, first + GROUP);
            progress.accept(to - from);
            score(own, groups.get(first / GROUP), scores);
            for (int j = from; j < to; j++) {
                Climb.Line line = climb.best(images.get(j), scores, (j - first) * coarse);
                rays[i][j] = (short) line.here();
                rays[j][i] = (short) line.there();
                shifts[i][j] = (byte) line.shift();
            }
        }
    }

    /** Scores all pairs of even rays at their best shift. A ray's opposite is its conjugate, so it only turns the sign of the odd part. */
    private void score(List<Likelihood.Rays> own, Group group, float[][] scores) {
        float[] even = new float[group.energy.length];
        float[] odd = new float[group.energy.length];
        for (int ray = 0; ray < coarse; ray++) {
            Arrays.fill(scores[ray], Float.NEGATIVE_INFINITY);
            for (Likelihood.Rays shifted : own) {
                Sums.combine(shifted.real(), 2 * ray * likelihood.frequencies(), group.real, even);
                Sums.combine(shifted.imaginary(), 2 * ray * likelihood.frequencies(), group.imaginary, odd);
                raise(scores[ray], even, odd, group.energy, shifted.energy()[2 * ray]);
            }
        }
    }

    private static void raise(float[] scores, float[] even, float[] odd, float[] energies, float ownEnergy) {
        for (int j = 0; j < scores.length; j++) {
            scores[j] = Math.max(scores[j], even[j] + Math.abs(odd[j]) - energies[j] - ownEnergy);
        }
    }
}
