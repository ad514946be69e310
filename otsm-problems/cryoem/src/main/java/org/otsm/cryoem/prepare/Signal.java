package org.otsm.cryoem.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Rings;
import org.otsm.cryoem.fourier.Samples;

/** The masked images' transforms along rays, and how much of each frequency is signal. Immutable. */
public final class Signal {
    private static final int RAYS = 90;
    private static final int HIGHEST = 20;

    /** This share of a frequency's power counts as noise in any case. It whitens averages that have nearly none. */
    private static final double MISFIT = 0.1;

    private final int size;
    private final Rings rings;
    private final Samples[] rays;
    private final double[] means;
    private final double[] powers;
    private final double white;

    /** Transforms centred images within their footprint. */
    public Signal(List<Picture> images, Footprint footprint, Context context) {
        size = images.get(0).size();
        rings = new Rings(RAYS, Math.min(HIGHEST, size / 2 - 2));
        Picture mask = Picture.disc(size, footprint.radius());
        rays = new Samples[images.size()];
        AtomicInteger done = new AtomicInteger();
        context.parallel(rays.length, i -> {
            context.step("transforming images", done.getAndIncrement(), rays.length);
            rays[i] = images.get(i).times(mask).sampled(rings);
        });
        white = footprint.noise() * mask.dot(mask);
        means = new double[rings.count()];
        powers = new double[rings.count()];
        double share = 1.0 / rays.length / RAYS;
        for (Samples image : rays) {
            for (int p = 0; p < rings.points(); p++) {
                means[rings.ring(p)] += share * image.real[p];
                powers[rings.ring(p)] +=
                        share * (image.real[p] * image.real[p] + image.imaginary[p] * image.imaginary[p]);
            }
        }
        Arrays.setAll(powers, ring -> Math.max(0, powers[ring] - means[ring] * means[ring]));
    }

    /** Returns the images' width. */
    public int size() {
        return size;
    }

    /** Returns where the transforms are known. */
    public Rings rings() {
        return rings;
    }

    /** Returns the number of images. */
    public int images() {
        return rays.length;
    }

    /** Returns an image's transform. */
    public Samples rays(int image) {
        return rays[image];
    }

    /** Returns μ, the mean over all rays, which is real. */
    public double mean(int ring) {
        return means[ring];
    }

    /** Returns N, the variance of the noise, which is positive. */
    public double noise(int ring) {
        return white + MISFIT * powers[ring] + Double.MIN_NORMAL;
    }

    /** Returns ℓ, the variance of the signal about μ over that of the noise. */
    public double ratio(int ring) {
        return Math.max(0, powers[ring] / noise(ring) - 1);
    }
}
