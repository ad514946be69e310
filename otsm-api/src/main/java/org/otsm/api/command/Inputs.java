package org.otsm.api.command;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.TableSource;

/**
 * Reads users' files. Every method takes gzip and standard input ({@code -}) as well, throws {@link InputException}
 * with the place for a file that is missing or malformed, and records the file for the result's provenance. The
 * framework implements it, and may add methods.
 */
public interface Inputs {
    /** What a file's content shows it to be. */
    enum Format {
        /** A NumPy array. */
        NPY,
        /** An Excel workbook. */
        XLSX,
        /** A Matrix Market file. */
        MATRIX_MARKET,
        /** A JSON document. */
        JSON,
        /** Anything else. */
        OTHER
    }

    /** Returns what a file is. */
    Format format(Path file);

    /** Returns a table that is read each time it is opened: delimited text, xlsx or .npy. It is named after the file. */
    TableSource table(Path file);

    /**
     * As {@link #table}, but a workbook with several sheets of numbers gives a table for each, named after the sheet.
     *
     * @since 0.2.0
     */
    default List<TableSource> tables(Path file) {
        return List.of(table(file));
    }

    /**
     * As {@link #table}, for one that does not hold the samples, such as a design. What the user said about the id
     * column, excluded columns and transposed tables does not apply to it.
     *
     * @since 0.2.0
     */
    default TableSource sideTable(Path file) {
        return table(file);
    }

    /** Returns a matrix of finite numbers, from any table or a Matrix Market file. Names and ids are set aside. */
    Matrix matrix(Path file);

    /** Returns the shape of a .npy array. */
    List<Integer> shape(Path file);

    /** Gives the sink each matrix of a three-dimensional .npy array in turn. Entries need not be finite. */
    void matrices(Path file, Consumer<Matrix> sink);

    /** Returns a JSON document. */
    Json json(Path file);

    /** Opens text in whatever encoding it has. The caller closes it. */
    BufferedReader text(Path file);

    /** Returns a regular file with the same bytes, not decompressed, for formats that are read by position. */
    Path binary(Path file);
}
