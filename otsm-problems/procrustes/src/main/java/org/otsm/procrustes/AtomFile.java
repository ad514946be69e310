package org.otsm.procrustes;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.otsm.api.linalg.Matrix;

/**
 * A file of structures that can be written again with all its atoms moved.
 *
 * @since 0.2.0
 */
public interface AtomFile {
    /**
     * One specimen's place.
     *
     * @param file the file that it was read from
     * @param index its model there, from 0
     */
    record Model(AtomFile file, int index) {}

    /** Returns the ending of its format, such as {@code pdb}. */
    String ending();

    /** Reads the file again, and writes the models that have a move, which takes a row of coordinates to another. */
    void write(Map<Integer, UnaryOperator<Matrix>> moves, Writer out) throws IOException;
}
