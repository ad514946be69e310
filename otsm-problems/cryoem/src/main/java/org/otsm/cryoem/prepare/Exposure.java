package org.otsm.cryoem.prepare;

import java.util.Optional;
import java.util.function.Supplier;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Plane;

/**
 * An image as its file has it.
 *
 * @param pixels reads it
 * @param originX the shift in its own pixels that is thought to centre it, along x
 * @param originY the same along y
 * @param scale the size of its pixels over that of the finest image's
 * @param ctf the function whose sign is yet to be taken out, if any
 */
public record Exposure(Supplier<Matrix> pixels, double originX, double originY, double scale, Optional<Ctf> ctf) {
    /** Returns the transform of the finest image's field of view in some number of pixels, with the phases flipped. */
    Plane cropped(int width) {
        Picture image = Picture.of(pixels.get());
        int box = (int) Math.round(image.size() / scale);
        Plane cropped = image.window(box).transform().resized(width);
        return ctf.map(function -> cropped.filtered(function.sign(box))).orElse(cropped);
    }
}
