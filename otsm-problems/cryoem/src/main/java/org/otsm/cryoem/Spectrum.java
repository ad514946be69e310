package org.otsm.cryoem;

import java.util.List;
import org.otsm.api.linalg.Matrix;

/** An image's weighted Fourier transform on half of the rays: a row of length 1 for each, a column for each frequency. */
record Spectrum(Matrix real, Matrix imaginary) {
    static Spectrum stacked(List<Spectrum> parts) {
        return new Spectrum(
                Matrix.stacked(parts.stream().map(Spectrum::real).toList()),
                Matrix.stacked(parts.stream().map(Spectrum::imaginary).toList()));
    }

    Spectrum transpose() {
        return new Spectrum(real.transpose(), imaginary.transpose());
    }
}
