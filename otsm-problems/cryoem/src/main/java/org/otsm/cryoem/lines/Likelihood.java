package org.otsm.cryoem.lines;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.cryoem.fourier.Rings;
import org.otsm.cryoem.fourier.Samples;
import org.otsm.cryoem.prepare.Signal;

/**
 * The logarithm of how much likelier two rays are if they are one line than if they are unrelated, for Gaussian signal and noise:
 * Σₖ ℓ/(1 + 2ℓ)·Re(z z̄′) − ½ℓ²/((1 + ℓ)(1 + 2ℓ))·(|z|² + |z′|²), with z = (X − μ)/√N as {@link Signal} has them. Immutable.
 */
final class Likelihood {
    /** Where no frequency has any signal, all get this much, so that there is an answer to warn against. */
    private static final double FAINT = 0.01;

    /**
     * An image's rays, scaled so that the score is their inner product less their two energies.
     *
     * @param real the rays one after another
     * @param imaginary likewise
     * @param energy of each ray
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
    record Rays(float[] real, float[] imaginary, float[] energy) {}

    private final Signal signal;

    private final double[] ratios;

    /** The rings that have any signal. The others add nothing. */
    private final int[] used;

    Likelihood(Signal signal) {
        this.signal = signal;
        double[] found = IntStream.range(0, signal.rings().count())
                .mapToDouble(signal::ratio)
                .toArray();
        ratios = Arrays.stream(found).sum() > 0
                ? found
                : Arrays.stream(found).map(none -> FAINT).toArray();
        used = IntStream.range(0, ratios.length)
                .filter(ring -> ratios[ring] > 0)
                .toArray();
    }

    int frequencies() {
        return used.length;
    }

    /** Returns an image's rays, each multiplied by exp(−2πiks/L) for a shift s. */
    Rays of(int image, int shift) {
        Samples samples = signal.rays(image);
        int count = signal.rings().rays();
        Rays rays = new Rays(new float[count * used.length], new float[count * used.length], new float[count]);
        for (int k = 0; k < used.length; k++) {
            int ring = used[k];
            double ratio = ratios[ring];
            double scale = Math.sqrt(ratio / (1 + 2 * ratio)) / Math.sqrt(signal.noise(ring));
            double cosine = Math.cos(2 * Math.PI * (Rings.LOWEST + ring) * shift / signal.size());
            double sine = Math.sin(2 * Math.PI * (Rings.LOWEST + ring) * shift / signal.size());
            for (int ray = 0; ray < count; ray++) {
                int p = ray * ratios.length + ring;
                double real = scale * (cosine * samples.real[p] + sine * samples.imaginary[p] - signal.mean(ring));
                double imaginary = scale * (cosine * samples.imaginary[p] - sine * samples.real[p]);
                rays.real[ray * used.length + k] = (float) real;
                rays.imaginary[ray * used.length + k] = (float) imaginary;
                rays.energy[ray] += (float) (ratio / (2 + 2 * ratio) * (real * real + imaginary * imaginary));
            }
        }

        return rays;
    }
}
