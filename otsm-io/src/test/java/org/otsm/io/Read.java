package org.otsm.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;

/** A table as a test sees it after reading. */
record Read(List<String> columns, List<String> ids, Matrix values, List<String> warnings) {
    static Read from(Path file) {
        return from(file, ReadOptions.detect());
    }

    static Read from(Path file, ReadOptions options) {
        List<String> warnings = new ArrayList<>();
        try (FileInputs inputs = new FileInputs(options, warnings::add);
                RowCursor cursor = inputs.table(file).open()) {
            List<String> ids = new ArrayList<>();
            List<double[]> rows = new ArrayList<>();
            while (cursor.next()) {
                ids.add(cursor.id());
                rows.add(IntStream.range(0, cursor.columns().size())
                        .mapToDouble(cursor::number)
                        .toArray());
            }
            return new Read(cursor.columns(), ids, Matrix.ofRows(rows.toArray(double[][]::new)), warnings);
        }
    }
}
