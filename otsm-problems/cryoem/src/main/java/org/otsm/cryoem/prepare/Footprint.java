package org.otsm.cryoem.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otsm.cryoem.fourier.Picture;

/**
 * Where in some centred images the particle is, and how noisy they are.
 *
 * @param noise the variance of the pixels in the corners
 * @param snr the variance that the images have beyond that, over it
 * @param radius one pixel more than holds 95% of that excess
 */
public record Footprint(double noise, double snr, double radius) {
    /** Beyond this share of the width, an image is taken to hold only noise. */
    public static final double RIM = 0.45;

    private static final double HELD = 0.95;

    /** Takes images whose level is zero in the corners. */
    public static Footprint of(List<Picture> images) {
        int size = images.get(0).size();
        double rim = RIM * size;
        int outermost = (int) rim;
        // The place after the last ring is that of the corners.
        Picture rings = Picture.of(size, (x, y) -> Math.min(outermost + 1, Math.ceil(Picture.distance(x, y))));
        double[] areas = byRing(Picture.of(size, (x, y) -> 1), rings, outermost + 2);
        List<double[]> squares =
                images.stream().map(image -> byRing(image, rings, areas.length)).toList();
        double[] usual = IntStream.range(0, areas.length)
                .mapToDouble(ring -> middleMean(squares.stream().mapToDouble(image -> image[ring])))
                .toArray();
        double noise = usual[outermost + 1] / areas[outermost + 1];
        double[] excess = IntStream.rangeClosed(0, outermost)
                .mapToDouble(ring -> usual[ring] - noise * areas[ring])
                .toArray();
        Arrays.parallelPrefix(excess, Double::sum);
        double all = Math.max(0, excess[outermost]);
        int radius = IntStream.range(2, outermost)
                .filter(ring -> all > 0 && excess[ring] >= HELD * all)
                .findFirst()
                .orElse(outermost);
        return new Footprint(noise, all / (noise * size * size), Math.min(rim, radius + 1));
    }

    private static double[] byRing(Picture image, Picture rings, int count) {
        double[] squares = new double[count];
        int middle = image.size() / 2;
        for (int y = -middle; y < middle; y++) {
            for (int x = -middle; x < middle; x++) {
                squares[(int) rings.at(x, y)] += image.at(x, y) * image.at(x, y);
            }
        }
        return squares;
    }

    /** Leaves out the highest and the lowest fifth, where junk lies. */
    private static double middleMean(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return Arrays.stream(sorted, sorted.length / 5, sorted.length - sorted.length / 5)
                .average()
                .orElseThrow();
    }
}
