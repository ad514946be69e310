package org.otsm.procrustes.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/**
 * Along what the semilandmarks may move, by places from 0.
 *
 * @param curves for each point on a curve: the point before it, itself, and the point after it
 * @param surface the points on surfaces
 */
public record Guides(List<List<Integer>> curves, List<Integer> surface) {
    /** A tangent plane is that of so many nearest points, the slider among them, as in geomorph. */
    private static final int NEIGHBOURS = 5;

    /** The directions in which one specimen's points may move, and those in which they may not. */
    record Frames(Directions free, Directions held) {}

    /** Returns the number of free directions. */
    int freedom() {
        return curves.size() + 2 * surface.size();
    }

    /** A point whose neighbours give it no tangent stays where it is. */
    Frames of(Matrix shape, Context context) {
        int d = shape.columns();
        Frames frames = new Frames(new Directions(freedom(), d), new Directions(shape.rows() * d, d));
        BitSet sliding = new BitSet();
        for (List<Integer> three : curves) {
            Matrix chord = Matrix.of(1, d, (unused, j) -> shape.get(three.get(2), j) - shape.get(three.get(0), j));
            split(frames, three.get(1), context.eigen(chord.transposeTimes(chord)), 1);
            sliding.set(three.get(1));
        }
        double[][] axes = shape.transpose().toRows();
        double[] distances = new double[shape.rows()];
        for (int point : surface) {
            split(frames, point, context.eigen(scatter(shape, nearest(axes, point, distances))), 2);
            sliding.set(point);
        }
        Matrix all = Matrix.identity(d, d);
        IntStream.range(0, shape.rows())
                .filter(point -> !sliding.get(point))
                .forEach(point -> frames.held().add(point, all, 0, d));
        return frames;
    }

    private static void split(Frames frames, int point, Eigen spread, int wanted) {
        int free = (int) IntStream.range(0, wanted)
                .filter(k -> spread.value(k) > 1e-14 * spread.value(0))
                .count();
        frames.free().add(point, spread.vectors(), 0, free);
        frames.held().add(point, spread.vectors(), free, spread.count());
    }

    private static int[] nearest(double[][] axes, int point, double[] squares) {
        Arrays.fill(squares, 0);
        for (double[] axis : axes) {
            double own = axis[point];
            for (int i = 0; i < squares.length; i++) {
                squares[i] += (axis[i] - own) * (axis[i] - own);
            }
        }
        int[] nearest = new int[Math.min(NEIGHBOURS, squares.length)];
        double furthest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < squares.length; i++) {
            if (squares[i] < furthest) {
                int at = Math.min(i, nearest.length - 1);
                for (; at > 0 && squares[nearest[at - 1]] > squares[i]; at--) {
                    nearest[at] = nearest[at - 1];
                }
                nearest[at] = i;
                furthest = i + 1 < nearest.length ? furthest : squares[nearest[nearest.length - 1]];
            }
        }
        return nearest;
    }

    private static Matrix scatter(Matrix shape, int[] points) {
        Matrix near =
                Matrix.of(points.length, shape.columns(), (k, j) -> shape.get(points[k], j) - shape.get(points[0], j));
        Matrix sum = Matrix.of(1, points.length, (i, j) -> 1).times(near);
        return near.transposeTimes(near).plus(-1.0 / points.length, sum.transposeTimes(sum));
    }
}
