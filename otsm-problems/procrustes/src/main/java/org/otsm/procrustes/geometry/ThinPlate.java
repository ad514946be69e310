package org.otsm.procrustes.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;
import org.otsm.api.spi.Context;

/**
 * The thin-plate splines on some knots (Bookstein 1989): an affine map plus a sum of the kernel r² log r in the plane, or −r in space.
 * The kernel's matrix K counts only away from the affine maps. So ΠKΠ + αQQ′ serves in its place, with Q their basis and Π = I − QQ′,
 * and that is positive definite.
 */
public final class ThinPlate {
    /** Lets knots coincide, as the ends of a curve often do with a landmark. */
    private static final double RIDGE = 1e-11;

    /** Knots that are this much thinner than they are long lie in a line or a plane. */
    private static final double FLAT = 1e-8;

    /** Q. */
    final Matrix affine;

    /** ΠKΠ + αQQ′. */
    final Matrix definite;

    private final Matrix centre;
    private final double unit;
    private final Matrix knots;
    private final Matrix kernel;

    /** Gives Q from the knots' coordinates and a 1. */
    private final Matrix toAffine;

    private final Backend backend;

    public ThinPlate(Matrix points, Context context) {
        int count = points.rows();
        InputException.requireMemory("a thin-plate spline on " + count + " landmarks", 56.0 * count * count);
        backend = context.backend(Math.pow(count, 3));
        centre = Matrix.of(1, count, (i, j) -> 1.0 / count).times(points);
        double reach = shifted(points, centre, 1).largestEntry();
        unit = reach > 0 ? reach : 1;
        knots = shifted(points, centre, unit);
        kernel = kernel(knots, knots);
        Svd svd = context.backend(0).svd(withOnes(knots));
        int rank = (int) IntStream.range(0, svd.count())
                .filter(k -> svd.value(k) > FLAT * svd.value(0))
                .count();
        affine = svd.left().columnRange(0, rank);
        toAffine = Matrix.of(svd.right().rows(), rank, (j, k) -> svd.right().get(j, k) / svd.value(k));
        definite = definite(kernel, affine);
    }

    private static Matrix definite(Matrix kernel, Matrix affine) {
        Matrix half = kernel.plus(-1, affine.times(affine.transposeTimes(kernel)));
        MatrixBuffer whole =
                half.plus(-1, half.times(affine).times(affine.transpose())).toBuffer();
        double size = Math.max(1e-3, whole.largestEntry());
        whole.addProduct(affine.times(size), affine.transpose());
        IntStream.range(0, whole.rows()).forEach(j -> whole.add(j, j, RIDGE * size));
        return whole.freeze();
    }

    private static Matrix shifted(Matrix points, Matrix centre, double unit) {
        return Matrix.of(points.rows(), points.columns(), (i, j) -> (points.get(i, j) - centre.get(0, j)) / unit);
    }

    private static Matrix withOnes(Matrix points) {
        return Matrix.beside(List.of(points, Matrix.of(points.rows(), 1, (i, j) -> 1)));
    }

    private static Matrix kernel(Matrix points, Matrix knots) {
        return Matrix.of(points.rows(), knots.rows(), (a, b) -> {
            double square = 0;
            for (int j = 0; j < points.columns(); j++) {
                double step = points.get(a, j) - knots.get(b, j);
                square += step * step;
            }
            return points.columns() != 2 ? -Math.sqrt(square) : square == 0 ? 0 : square * Math.log(square) / 2;
        });
    }

    /** Returns whether the knots lie in a line, or in space in a plane, so that a spline is not determined off it. */
    public boolean isFlat() {
        return affine.columns() <= knots.columns();
    }

    /** Returns B times some values at the knots, for the bending energy's matrix B. */
    Matrix bending(Matrix values) {
        try (Triangular factor = new Triangular(backend, knots.rows(), definite::copyColumn)) {
            return factor.backward(factor.forward(values.plus(-1, affine.times(affine.transposeTimes(values)))
                            .toBuffer()))
                    .freeze();
        }
    }

    /** Returns where the spline that takes the knots to their images takes other points. */
    public Matrix map(Matrix images, Matrix points) {
        Matrix weights = bending(images);
        Matrix at = shifted(points, centre, unit);
        return kernel(at, knots)
                .times(weights)
                .plus(
                        1,
                        withOnes(at)
                                .times(toAffine)
                                .times(affine.transposeTimes(images.plus(-1, kernel.times(weights)))));
    }
}
