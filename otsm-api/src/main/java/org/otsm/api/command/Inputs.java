package org.otsm.api.command;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;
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

    /**
     * As {@link #sideTable}, for one whose rows have no ids, such as the edges of a graph: every column is a column.
     *
     * @since 0.2.0
     */
    default TableSource records(Path file) {
        return sideTable(file);
    }

    /** Returns a matrix of finite numbers, from any table or a Matrix Market file. Names and ids are set aside. */
    Matrix matrix(Path file);

    /**
     * Returns the symmetric matrix of a Matrix Market coordinate file, if at most a quarter of it lies in blocks that are not zero.
     * For any other file it returns nothing, and {@link #matrix} serves.
     *
     * @since 0.2.0
     */
    default Optional<SparseBlocks> sparseMatrix(Path file, Blocks blocks) {
        return Optional.empty();
    }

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
