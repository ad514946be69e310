package org.otsm.cryoem.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Plane;

/** Finds where each particle lies, by correlating it with the rotational average of all that are centred so far. About a pixel of error remains. */
final class Centring {
    private static final int ROUNDS = 4;

    /** Only frequencies up to about 4 are alike in all views. */
    private static final double BLUR = 32;

    private Centring() {}

    /** Returns for each image the shift in pixels that centres it, of a quarter of its width at most. */
    static double[][] origins(List<Picture> images, Context context) {
        int size = images.get(0).size();
        double[][] origins = new double[images.size()][2];
        Picture[] centred = images.toArray(Picture[]::new);
        AtomicInteger done = new AtomicInteger();
        for (int round = 0; round < ROUNDS; round++) {
            Picture template = template(Picture.of(
                    size,
                    (x, y) -> Arrays.stream(centred)
                            .mapToDouble(image -> image.at(x, y))
                            .sum()));
            context.parallel(images.size(), i -> {
                context.step("centring", done.getAndIncrement(), (long) ROUNDS * images.size());
                Plane plane = images.get(i).transform();
                origins[i] = toPeak(plane.filtered(template::at).inverse());
                centred[i] = plane.moved(origins[i][0], origins[i][1]).inverse();
            });
        }
        return origins;
    }

    /** Returns the blurred rotational average, as a function of the frequency. */
    private static Picture template(Picture sum) {
        int size = sum.size();
        Plane plane = sum.transform();
        double[] means = new double[size];
        int[] counts = new int[size];
        for (int y = -size / 2; y < size / 2; y++) {
            for (int x = -size / 2; x < size / 2; x++) {
                int ring = ring(x, y);
                means[ring] += (plane.real(x, y) - means[ring]) / ++counts[ring];
            }
        }
        return Picture.of(size, (x, y) -> means[ring(x, y)] * Math.exp(-(x * x + y * y) / BLUR));
    }

    private static int ring(int x, int y) {
        return (int) Math.round(Picture.distance(x, y));
    }

    private static double[] toPeak(Picture correlation) {
        int reach = correlation.size() / 4;
        int bestX = 0;
        int bestY = 0;
        for (int y = -reach; y <= reach; y++) {
            for (int x = -reach; x <= reach; x++) {
                if (correlation.at(x, y) > correlation.at(bestX, bestY)) {
                    bestX = x;
                    bestY = y;
                }
            }
        }
        double peak = correlation.at(bestX, bestY);
        return new double[] {
            -bestX - vertex(correlation.at(bestX - 1, bestY), peak, correlation.at(bestX + 1, bestY)),
            -bestY - vertex(correlation.at(bestX, bestY - 1), peak, correlation.at(bestX, bestY + 1))
        };
    }

    /** Returns how far from the middle of three values their parabola peaks. */
    private static double vertex(double before, double peak, double after) {
        return peak > Math.max(before, after) ? (after - before) / (4 * peak - 2 * before - 2 * after) : 0;
    }
}
