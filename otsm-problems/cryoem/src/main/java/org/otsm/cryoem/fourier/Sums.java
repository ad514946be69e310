package org.otsm.cryoem.fourier;

import java.util.Arrays;

/**
 * Weighted sums of long arrays in single precision, on which the searches spend their time. HotSpot vectorizes such a loop only while it is
 * short and each array has the same index.
 */
public final class Sums {
    private Sums() {}

    /** Overwrites the target with Σₖ weights[first + k]·arrays[k]. */
    public static void combine(float[] weights, int first, float[][] arrays, float[] target) {
        Arrays.fill(target, 0);
        int k = 0;
        for (; k + 4 <= arrays.length; k += 4) {
            int w = first + k;
            addFour(
                    weights[w],
                    arrays[k],
                    weights[w + 1],
                    arrays[k + 1],
                    weights[w + 2],
                    arrays[k + 2],
                    weights[w + 3],
                    arrays[k + 3],
                    target);
        }
        for (; k < arrays.length; k++) {
            addOne(weights[first + k], arrays[k], target);
        }
    }

    private static void addFour(
            float a, float[] as, float b, float[] bs, float c, float[] cs, float d, float[] ds, float[] target) {
        for (int j = 0; j < target.length; j++) {
            target[j] += (a * as[j] + b * bs[j]) + (c * cs[j] + d * ds[j]);
        }
    }

    private static void addOne(float a, float[] as, float[] target) {
        for (int j = 0; j < target.length; j++) {
            target[j] += a * as[j];
        }
    }
}
