package org.otsm.cryoem.fourier;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Transforms of squares and cubes, line by line through JTransforms. Its own transforms of several dimensions would start threads that no
 * run could limit or end.
 */
final class Fourier {
    private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

    private Fourier() {}

    /** Transforms in place, given real and imaginary parts in turn, with x running fastest. */
    static void forward(double[] data, int size) {
        eachLine(data, size, plan(size)::complexForward);
    }

    /** Undoes {@link #forward}. */
    static void inverse(double[] data, int size) {
        DoubleFFT_1D plan = plan(size);
        eachLine(data, size, line -> plan.complexInverse(line, true));
    }

    private static DoubleFFT_1D plan(int size) {
        return PLANS.computeIfAbsent(size, length -> new DoubleFFT_1D(length.longValue()));
    }

    /** Padding leaves most lines zero at first, and they are passed over. */
    private static void eachLine(double[] data, int size, Consumer<double[]> transform) {
        double[] line = new double[2 * size];
        for (int stride = 2; stride < data.length; stride *= size) {
            for (int block = 0; block < data.length; block += stride * size) {
                for (int first = block; first < block + stride; first += 2) {
                    if (gather(data, first, stride, line)) {
                        transform.accept(line);
                        scatter(line, data, first, stride);
                    }
                }
            }
        }
    }

    private static boolean gather(double[] data, int first, int stride, double[] line) {
        double any = 0;
        for (int k = 0, at = first; k < line.length; k += 2, at += stride) {
            line[k] = data[at];
            line[k + 1] = data[at + 1];
            any += Math.abs(line[k]) + Math.abs(line[k + 1]);
        }
        return any != 0;
    }

    private static void scatter(double[] line, double[] data, int first, int stride) {
        for (int k = 0, at = first; k < line.length; k += 2, at += stride) {
            data[at] = line[k];
            data[at + 1] = line[k + 1];
        }
    }

    /** Returns where a coordinate from −size to size − 1 is stored. */
    static int wrap(int coordinate, int size) {
        return coordinate < 0 ? coordinate + size : coordinate;
    }

    /** Returns the coordinate nearest zero that is stored at an index. */
    static int signed(int index, int size) {
        return 2 * index < size ? index : index - size;
    }

    /** Returns, for each pixel of a line, the inverse of how linear interpolation in the padded transform dims it: 1/sinc²(πx/padded). */
    static double[] undimming(int size, int padded) {
        int middle = size / 2;
        return IntStream.range(0, size)
                .mapToDouble(index -> Math.PI * (index - middle) / padded)
                .map(angle -> angle == 0 ? 1 : Math.pow(angle / Math.sin(angle), 2))
                .toArray();
    }

    /** A mask's edge, which falls from 1 to 0 over four pixels around its radius. */
    static double edge(double beyondRadius) {
        return beyondRadius <= -2 ? 1 : beyondRadius >= 2 ? 0 : 0.5 - 0.5 * Math.sin(Math.PI * beyondRadius / 4);
    }
}
