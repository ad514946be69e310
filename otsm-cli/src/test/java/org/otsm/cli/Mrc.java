package org.otsm.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.otsm.api.linalg.Matrix;

/** The bytes of a small MRC file, laid out from the MRC 2014 standard and not by the code under test. */
final class Mrc {
    static final int IMOD_STAMP = 1_146_047_817;

    private final ByteBuffer bytes;

    private Mrc(List<Matrix> sections, int mode) {
        int size = sections.get(0).rows();
        bytes = ByteBuffer.allocate(1024 + sections.size() * size * size * (mode == 0 ? 1 : 4))
                .order(ByteOrder.LITTLE_ENDIAN);
        words(0, size, size, sections.size(), mode).words(28, size, size, 1).words(64, 1, 2, 3);
        bytes.position(1024);
        for (Matrix section : sections) {
            for (int k = 0; k < size * size; k++) {
                double pixel = section.get(k / size, k % size);
                if (mode == 0) {
                    bytes.put((byte) Math.round(pixel));
                } else {
                    bytes.putFloat((float) pixel);
                }
            }
        }
    }

    static Mrc ofFloats(List<Matrix> sections) {
        return new Mrc(sections, 2);
    }

    static Mrc ofBytes(List<Matrix> sections) {
        return new Mrc(sections, 0);
    }

    Mrc words(int offset, int... words) {
        for (int k = 0; k < words.length; k++) {
            bytes.putInt(offset + 4 * k, words[k]);
        }
        return this;
    }

    Mrc pixelSize(double angstrom) {
        int cell = Float.floatToIntBits((float) (angstrom * bytes.getInt(0)));
        return words(40, cell, cell, cell);
    }

    byte[] bytes() {
        return bytes.array().clone();
    }

    Path write(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes.array());
    }
}
