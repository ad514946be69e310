package org.otsm.cryoem.prepare;

import org.otsm.cryoem.fourier.Picture;

/**
 * A microscope's contrast transfer function, as RELION has it: sin(πλΔs² − ½πCₛλ³s⁴ + asin A + φ) at the frequency s, where Δ is the defocus
 * in that direction.
 *
 * @param defocusU the defocus in ångström along the angle
 * @param defocusV the defocus across it
 * @param angle in degrees, from x towards y
 * @param kilovolts the voltage
 * @param aberration Cₛ in millimetres
 * @param contrast the amplitude contrast A
 * @param phaseShift φ in degrees, from a phase plate
 * @param pixelSize in ångström
 */
public record Ctf(
        double defocusU,
        double defocusV,
        double angle,
        double kilovolts,
        double aberration,
        double contrast,
        double phaseShift,
        double pixelSize) {
    /** Returns the function's sign at each frequency of a box of some pixels. */
    Picture.Pixels sign(int box) {
        double volts = 1000 * kilovolts;
        double wavelength = 12.2643 / Math.sqrt(volts * (1 + 0.978466e-6 * volts));
        double perSquare = Math.PI * wavelength / Math.pow(box * pixelSize, 2);
        double perFourth = Math.PI / 2 * 1e7 * aberration * Math.pow(wavelength, 3) / Math.pow(box * pixelSize, 4);
        double atZero = Math.asin(contrast) + Math.toRadians(phaseShift);
        double cosine = (defocusU - defocusV) / 2 * Math.cos(Math.toRadians(2 * angle));
        double sine = (defocusU - defocusV) / 2 * Math.sin(Math.toRadians(2 * angle));
        return (x, y) -> {
            double square = x * x + y * y;
            double defocused = (defocusU + defocusV) / 2 * square + cosine * (x * x - y * y) + sine * 2 * x * y;
            return Math.sin(perSquare * defocused - perFourth * square * square + atZero) < 0 ? -1 : 1;
        };
    }
}
