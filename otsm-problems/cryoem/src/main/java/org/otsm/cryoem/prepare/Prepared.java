package org.otsm.cryoem.prepare;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Picture;

/**
 * Images that are corrected, cropped, roughly centred and of equal variance.
 *
 * @param images at most 64 pixels wide
 * @param field the number of their pixels across the files' box, which is more than their width if they are windows onto small particles
 * @param origins for each the shift in these pixels that centred it, along x and y
 * @param given the same shifts as the files gave them
 * @param footprint their noise and their particles' radius
 */
public record Prepared(List<Picture> images, int field, Matrix origins, Matrix given, Footprint footprint) {
    /** The widest that images are worked on. The searches' frequencies, rays and shifts are chosen for it. */
    public static final int WIDEST = 64;

    /** A particle of a smaller radius has its detail beyond the frequencies that are searched. */
    private static final double SMALL = 16;

    /** The radius that it is magnified to, as far as the files' pixels allow. */
    private static final double MAGNIFIED = 20;

    private static final int MOST_MAGNIFIED = 4;

    /** Takes the width of the files' box. */
    public static Prepared of(List<Exposure> exposures, int box, Context context) {
        int finest = box - box % 2;
        int field = Math.min(finest, WIDEST);
        Matrix given = Matrix.of(
                exposures.size(),
                2,
                (i, axis) -> (axis == 0
                                ? exposures.get(i).originX()
                                : exposures.get(i).originY())
                        * exposures.get(i).scale()
                        * field
                        / box);
        Prepared whole = of(exposures, field, given, given, context);
        double radius = whole.footprint().radius();
        int wider = Math.min(finest, 2 * (int) Math.round(Math.min(MOST_MAGNIFIED, MAGNIFIED / radius) * field / 2));
        return radius >= SMALL || wider == field
                ? whole
                : of(
                        exposures,
                        wider,
                        whole.origins().times((double) wider / field),
                        given.times((double) wider / field),
                        context);
    }

    private static Prepared of(List<Exposure> exposures, int field, Matrix start, Matrix given, Context context) {
        int size = Math.min(field, WIDEST);
        Picture[] images = new Picture[exposures.size()];
        AtomicInteger done = new AtomicInteger();
        context.parallel(images.length, i -> {
            context.step("cropping", done.getAndIncrement(), images.length);
            images[i] = exposures
                    .get(i)
                    .cropped(field)
                    .moved(start.get(i, 0), start.get(i, 1))
                    .inverse()
                    .window(size)
                    .levelled(Footprint.RIM * size);
        });
        Prepared cropped = new Prepared(List.of(images), field, start, given, Footprint.of(List.of(images)));
        return cropped.centredBy(start.plus(1, Matrix.ofRows(Centring.origins(cropped.images, context))), context);
    }

    /** Returns the same images, centred by other origins. */
    public Prepared centredBy(Matrix others, Context context) {
        Matrix moves = others.plus(-1, origins);
        Picture[] moved = new Picture[images.size()];
        context.parallel(
                moved.length,
                i -> moved[i] = images.get(i)
                        .transform()
                        .moved(moves.get(i, 0), moves.get(i, 1))
                        .inverse()
                        .levelled(Footprint.RIM * size()));
        return new Prepared(List.of(moved), field, others, given, Footprint.of(List.of(moved)));
    }

    /** Returns the images' width. */
    public int size() {
        return images.get(0).size();
    }
}
