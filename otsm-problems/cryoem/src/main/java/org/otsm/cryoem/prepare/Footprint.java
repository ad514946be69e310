package org.otsm.cryoem.prepare;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
        Picture squares = Picture.of(
                size,
                (x, y) -> images.stream()
                                .mapToDouble(image -> image.at(x, y) * image.at(x, y))
                                .sum()
                        / images.size());
        Picture corners = Picture.of(size, (x, y) -> Picture.distance(x, y) > rim ? 1 : 0);
        double noise = squares.dot(corners) / corners.dot(corners);
        DoubleUnaryOperator excessWithin = radius -> {
            Picture inside = Picture.of(size, (x, y) -> Picture.distance(x, y) <= radius ? 1 : 0);
            return squares.dot(inside) - noise * inside.dot(inside);
        };
        double excess = Math.max(0, excessWithin.applyAsDouble(rim));
        int radius = 2;
        while (radius < rim && (excess == 0 || excessWithin.applyAsDouble(radius) < HELD * excess)) {
            radius++;
        }
        return new Footprint(noise, excess / (noise * size * size), Math.min(rim, radius + 1));
    }
}
