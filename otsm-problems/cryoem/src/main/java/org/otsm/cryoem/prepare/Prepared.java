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
        Matrix origins = start.plus(1, Matrix.ofRows(Centring.origins(List.of(images), context)));
        List<Picture> centred = moved(List.of(images), origins.plus(-1, start), context);
        return new Prepared(centred, field, origins, given, Footprint.of(centred));
    }

    /** Returns the same images, centred as their files have it. */
    public Prepared asGiven(Context context) {
        List<Picture> uncentred = moved(images, given.plus(-1, origins), context);
        return new Prepared(uncentred, field, given, given, Footprint.of(uncentred));
    }

    private static List<Picture> moved(List<Picture> images, Matrix moves, Context context) {
        Picture[] moved = new Picture[images.size()];
        context.parallel(
                moved.length,
                i -> moved[i] = images.get(i)
                        .moved(moves.get(i, 0), moves.get(i, 1))
                        .levelled(Footprint.RIM * images.get(i).size()));
        return List.of(moved);
    }

    /** Returns the images' width. */
    public int size() {
        return images.get(0).size();
    }
}
