package org.otsm.cryoem;

import java.util.Arrays;
import java.util.List;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.MatrixBuffer;

/**
 * Correlates all rays of one image with all rays of others. A ray's opposite is its conjugate, so the products of the real
 * parts and of the imaginary parts on half the rays give all correlations, as their sum and their difference.
 */
final class Correlator {
    /** Images in one product. Fewer make its columns too short to vectorize, and more spill it from the cache. */
    static final int GROUP = 4;

    private final List<Spectrum> shifted;
    private final Backend backend;
    private final int half;
    private final MatrixBuffer real;
    private final MatrixBuffer imaginary;

    /** Takes the image at each shift that is tried. */
    Correlator(List<Spectrum> shifted, Backend backend) {
        this.shifted = shifted.stream().map(Spectrum::transpose).toList();
        this.backend = backend;
        half = shifted.get(0).real().rows();
        real = MatrixBuffer.zeros(GROUP * half, half);
        imaginary = MatrixBuffer.zeros(GROUP * half, half);
    }

    /**
     * Returns the packed pair of rays that correlate best, for each image of a stacked group, and writes which of the shifts they had. A blank
     * image has none.
     */
    int[] bestPairs(Spectrum group, int[] shifts) {
        int[] pairs = new int[GROUP];
        Arrays.fill(pairs, CommonLines.pack(2 * half, 2 * half));
        double[] best = new double[GROUP];
        for (int shift = 0; shift < shifted.size(); shift++) {
            Spectrum own = shifted.get(shift);
            double[] before = best.clone();
            backend.multiply(group.real(), own.real(), real);
            backend.multiply(group.imaginary(), own.imaginary(), imaginary);
            for (int here = 0; here < half; here++) {
                for (int image = 0; image < GROUP; image++) {
                    scan(here, image, best, pairs);
                }
            }
            for (int image = 0; image < GROUP; image++) {
                shifts[image] = best[image] > before[image] ? shift : shifts[image];
            }
        }
        return pairs;
    }

    private void scan(int here, int image, double[] best, int[] pairs) {
        double[] even = real.column(here);
        double[] odd = imaginary.column(here);
        double highest = best[image];
        for (int k = image * half; k < (image + 1) * half; k++) {
            double correlation = even[k] + Math.abs(odd[k]);
            if (correlation > highest) {
                highest = correlation;
                pairs[image] = CommonLines.pack(here, k - image * half + (odd[k] < 0 ? half : 0));
            }
        }
        best[image] = highest;
    }
}
