package org.otsm.cryoem.fourier;

import java.util.Arrays;

/**
 * Points of a plane of frequencies: whole radii on evenly spaced rays. They cover half the circle, as the transform of an image at the
 * opposite point is the conjugate. A ray's points lie together. Immutable.
 */
public final class Rings {
    /** The two lowest frequencies are alike on all rays. */
    public static final int LOWEST = 2;

    final double[] x;
    final double[] y;
    private final int rays;
    private final int count;

    /** Takes the number of rays in half a circle, and the highest frequency. */
    public Rings(int rays, int highest) {
        this.rays = rays;
        count = highest - LOWEST + 1;
        x = new double[rays * count];
        y = new double[rays * count];
        Arrays.setAll(x, p -> (LOWEST + ring(p)) * Math.cos(Math.PI * Math.floorDiv(p, count) / rays));
        Arrays.setAll(y, p -> (LOWEST + ring(p)) * Math.sin(Math.PI * Math.floorDiv(p, count) / rays));
    }

    /** Returns the number of rays in half a circle. */
    public int rays() {
        return rays;
    }

    /** Returns the number of rings. */
    public int count() {
        return count;
    }

    /** Returns the number of points. */
    public int points() {
        return x.length;
    }

    /** Returns a point's ring, from 0. */
    public int ring(int point) {
        return point % count;
    }
}
