package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** What keeps RELION from using a STAR file of some images. Each case was tried with RELION 3.1.3. */
final class RelionCheck {
    private static final String CONVERT = "; save the images as 32-bit floats (mode 2)";

    private RelionCheck() {}

    static void run(Path file, List<Particle> particles, ParticleStar star, Consumer<String> warnings) {
        FileWarnings ofStacks = new FileWarnings();
        for (Particle image : particles) {
            check(image, text -> ofStacks.add(image.stack().name(), text));
        }
        ofStacks.giveTo(warnings);
        int size = particles.get(0).stack().size();
        if (size % 2 != 0) {
            warnings.accept(file + ": RELION needs an even box, and refuses or misreads this odd one of " + size
                    + " pixels; pad the images with relion_image_handler --new_box " + (size + 1) + ", and run again");
        }
        if (particles.get(0).pixelSize().isEmpty()) {
            warnings.accept(file
                    + ": no pixel size is given, so orientations.star says 1 angstrom; correct its _" + Optics.PIXEL
                    + " before RELION uses it");
        }
        List<String> assumed = star.assumedSettings();
        if (!assumed.isEmpty()) {
            warnings.accept(file + ": there is a defocus, but no _" + String.join(", _", assumed)
                    + "; correct the usual values that stand in orientations.star before RELION computes a CTF");
        }
    }

    /** Returns whether RELION reads an image's pixels as they are meant, once its name has the right format. */
    static boolean isReadable(MrcFile stack) {
        return stack.size() % 2 == 0
                && !stack.hasHalfFloats()
                && !stack.hasUnsignedBytes()
                && stack.axes().equals(MrcHeader.XYZ);
    }

    private static void check(Particle image, Consumer<String> warnings) {
        MrcFile stack = image.stack();
        if (image.name().number().isPresent() && !image.name().format().equals("mrcs")) {
            warnings.accept(
                    "RELION refuses a stack whose name does not end in .mrcs; rename it or link to it, and run again, or add :mrcs to each name in orientations.star");
        }
        if (stack.hasHalfFloats()) {
            warnings.accept("RELION before version 4 refuses 16-bit floats (mode 12)" + CONVERT + " for it");
        }
        if (stack.hasUnsignedBytes()) {
            warnings.accept("RELION would misread these unsigned bytes as signed" + CONVERT);
        }
        if (!stack.axes().equals(MrcHeader.XYZ)) {
            warnings.accept(
                    "RELION ignores that the header swaps x and y, so the angles would not fit its images; save them with MAPC, MAPR and MAPS of 1, 2 and 3, and run again");
        }
    }
}
