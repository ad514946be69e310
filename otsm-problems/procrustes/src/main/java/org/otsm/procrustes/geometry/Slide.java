package org.otsm.procrustes.geometry;

import java.util.List;
import java.util.function.BiFunction;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;

/** Moves a specimen's semilandmarks along their tangents, to where it differs least from a reference. Thread-safe. */
public final class Slide {
    /** Holds the slides that bend nothing, as around a circle with no fixed landmark. */
    private static final double RIDGE = 1e-12;

    private final Matrix reference;
    private final Guides guides;
    private final Context context;

    /** From a specimen's frames and its difference from the reference, to the difference after the slide. */
    private final BiFunction<Guides.Frames, Matrix, Matrix> rule;

    private Slide(Matrix reference, Guides guides, Context context, BiFunction<Guides.Frames, Matrix, Matrix> rule) {
        this.reference = reference;
        this.guides = guides;
        this.context = context;
        this.rule = rule;
    }

    /** Returns the slide to the least Procrustes distance. */
    public static Slide byDistance(Matrix reference, Guides guides, Context context) {
        return new Slide(
                reference,
                guides,
                context,
                (frames, difference) -> frames.held().displacement(frames.held().along(difference), difference.rows()));
    }

    /** Returns the slide to the least bending energy. It solves for the free directions or for the held ones, whichever are fewer. */
    public static Slide byBending(Matrix reference, Guides guides, int specimens, Context context) {
        int held = reference.rows() * reference.columns() - guides.freedom();
        double order = Math.min(held, guides.freedom());
        InputException.requireMemory(
                "sliding " + reference.rows() + " points",
                56.0 * reference.rows() * reference.rows() + 16 * context.threads() * order * order);
        Backend backend = context.backend(specimens * order * order * order / 3);
        ThinPlate spline = new ThinPlate(reference, context);
        if (held < guides.freedom()) {
            return new Slide(
                    reference,
                    guides,
                    context,
                    (frames, difference) -> throughHeld(spline, frames.held(), difference, backend, context));
        }
        Matrix energy = spline.bending(Matrix.identity(reference.rows(), reference.rows()));
        double ridge = RIDGE
                * Math.max(
                        1,
                        guides.curves().stream()
                                .mapToDouble(three -> energy.get(three.get(1), three.get(1)))
                                .min()
                                .orElse(1));
        return new Slide(
                reference,
                guides,
                context,
                (frames, difference) -> alongFree(energy, ridge, frames.free(), difference, backend));
    }

    /** Returns an aligned specimen after its slide. */
    public Matrix apply(Matrix specimen) {
        return reference.plus(1, rule.apply(guides.of(specimen, context), specimen.plus(-1, reference)));
    }

    /** D − U(U′EU)⁻¹U′E·D, for E = I ⊗ B (Gunz, Mitteroecker and Bookstein 2005). */
    private static Matrix alongFree(Matrix energy, double ridge, Directions free, Matrix difference, Backend backend) {
        if (free.count() == 0) {
            return difference;
        }
        try (Triangular factor = new Triangular(backend, free.count(), free.between(energy, ridge))) {
            return difference.plus(
                    -1,
                    free.displacement(
                            factor.backward(factor.forward(
                                    free.along(energy.times(difference)).toBuffer())),
                            difference.rows()));
        }
    }

    /**
     * The same answer is the spline that keeps the difference along the held directions N: (I ⊗ K)Nλ plus an affine map A, where
     * N′(I ⊗ K)Nλ + PA = N′D and P′λ = 0, for P = N′(I ⊗ Q). On a surface those are half as many, which is an eighth of the work.
     */
    private static Matrix throughHeld(
            ThinPlate spline, Directions held, Matrix difference, Backend backend, Context context) {
        Matrix own = spline.affine.times(spline.affine.transposeTimes(difference));
        try (Triangular factor = new Triangular(backend, held.count(), held.between(spline.definite, 0))) {
            MatrixBuffer both = factor.forward(
                    Matrix.beside(List.of(held.along(difference.plus(-1, own)), held.alongEach(spline.affine)))
                            .toBuffer());
            Matrix wanted = both.columnRange(0, 1);
            Matrix maps = both.columnRange(1, both.columns());
            Eigen normal = context.eigen(maps.transposeTimes(maps));
            Matrix affine = normal.scaledVectors(value -> value > RIDGE * normal.value(0) ? 1 / value : 0)
                    .times(normal.vectors().transposeTimes(maps.transposeTimes(wanted)));
            Matrix forces = held.displacement(
                    factor.backward(wanted.plus(-1, maps.times(affine)).toBuffer()), difference.rows());
            int width = spline.affine.columns();
            return own.plus(1, spline.definite.times(forces))
                    .plus(
                            1,
                            spline.affine.times(
                                    Matrix.of(width, difference.columns(), (k, j) -> affine.get(j * width + k, 0))));
        }
    }
}
