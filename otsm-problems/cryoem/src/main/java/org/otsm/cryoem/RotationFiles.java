package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;

/** Files with a rotation for each image. */
public final class RotationFiles {
    static final List<String> HEADER = List.of("id", "r11", "r12", "r13", "r21", "r22", "r23", "r31", "r32", "r33");

    private RotationFiles() {}

    /** Reads a table with the nine entries of each rotation by rows, an (m, 3, 3) array, or the angles of a STAR file. */
    public static List<Matrix> read(Inputs inputs, Path file) {
        if (inputs.format(file) == Inputs.Format.NPY && inputs.shape(file).size() == 3) {
            List<Matrix> rotations = new ArrayList<>();
            inputs.matrices(file, rotations::add);
            return rotations;
        }
        if (StarReader.isStar(inputs, file)) {
            return ParticleStar.read(inputs, file).rotations();
        }
        Matrix rows = inputs.matrix(file);
        if (rows.columns() != 9) {
            throw new InputException(
                    file + " has " + rows.columns() + " columns; give the nine entries of each rotation, by rows");
        }
        return IntStream.range(0, rows.rows())
                .mapToObj(k -> Matrix.of(3, 3, (i, j) -> rows.get(k, 3 * i + j)))
                .toList();
    }

    static List<Object> row(String name, Matrix rotation) {
        return Report.row(Matrix.of(1, 9, (unused, k) -> rotation.get(k / 3, k % 3)), 0, name);
    }
}
