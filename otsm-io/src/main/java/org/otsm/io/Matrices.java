package org.otsm.io;

import java.util.ArrayList;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** Reads a whole table as a matrix, in which no value may be missing. */
final class Matrices {
    private Matrices() {}

    static Matrix read(Source source, TableSource table) {
        List<double[]> rows = new ArrayList<>();
        try (RowCursor cursor = table.open()) {
            int width = cursor.columns().size();
            double rowBytes = 8.0 * width + 24;
            while (cursor.next()) {
                if (rows.size() % 64 == 0) {
                    source.requireMemoryForMatrix(
                            "the matrix",
                            2 * rows.size() * rowBytes,
                            () -> (rows.size() + cursor.skipRest()) * rowBytes);
                }
                double[] row = new double[width];
                for (int j = 0; j < width; j++) {
                    row[j] = cursor.number(j);
                    if (Double.isNaN(row[j])) {
                        throw new InputException(cursor.place(j) + ": " + Cells.quoted(cursor.text(j))
                                + " is missing or NaN, but every entry must be a finite number");
                    }
                }
                rows.add(row);
            }
        }
        return Matrix.ofRows(rows.toArray(double[][]::new));
    }
}
