package org.otsm.cryoem;

import org.otsm.api.linalg.Matrix;

/** Square projection images of one size L, which are read one at a time, by many threads at once. */
public interface Images {
    /** Returns the number of images. */
    int count();

    /** Returns L. */
    int size();

    /** Returns the finite pixels of an image, counted from 0, with y along the rows' index and x along the columns'. */
    Matrix pixels(int image);

    /** Returns where the particle's centre lies in an image, along x for the axis 0 and along y for 1. */
    default double centre(int image, int axis) {
        return Math.floorDiv(size(), 2);
    }

    /**
     * Returns the size of an image's pixels over that of the finest among all images, so 1 or more.
     *
     * @since 0.2.0
     */
    default double scale(int image) {
        return 1;
    }
}
