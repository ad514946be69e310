package org.otsm.io;

import java.util.List;
import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.Table;
import org.otsm.api.table.TableSource;

/** A NumPy array of one or two dimensions as a table, read in chunks of rows. */
final class NpyTable implements TableSource {
    private final Source source;
    private final int rows;
    private final int width;

    private final boolean guessed;

    NpyTable(Source source, ReadOptions options) {
        guessed = options.ids().isEmpty();
        this.source = source;
        try (NpyFile file = new NpyFile(source)) {
            List<Integer> shape = file.shape();
            if (shape.isEmpty() || shape.size() > 2) {
                throw source.error("the array has shape " + shape + ", but a table has one or two dimensions");
            }
            rows = shape.get(0);
            width = shape.size() == 1 ? 1 : shape.get(1);
        }
    }

    @Override
    public String name() {
        return source.stem();
    }

    Matrix matrix() {
        double bytes = (8.0 * rows + 24) * width;
        source.requireMemoryForMatrix("a matrix of " + rows + " x " + width, bytes, () -> bytes);
        MatrixBuffer matrix = MatrixBuffer.zeros(rows, width);
        try (NpyFile file = new NpyFile(source)) {
            for (int first = 0; first < rows; first += file.slicesPerChunk()) {
                file.read(first, Math.min(file.slicesPerChunk(), rows - first), matrix, first);
            }
        }
        for (int j = 0; j < width; j++) {
            double[] column = matrix.column(j);
            for (int i = 0; i < rows; i++) {
                if (!Double.isFinite(column[i])) {
                    throw notFinite(i, j, column[i]);
                }
            }
        }
        return matrix.freeze();
    }

    private InputException notFinite(int row, int column, double value) {
        return new InputException(source.label() + ", row " + (row + 1) + ", column " + (column + 1) + ": " + value
                + " is not a finite number; correct it");
    }

    @Override
    public RowCursor open() {
        NpyFile file = new NpyFile(source);
        try {
            return new Cursor(file, file.chunk());
        } catch (InputException e) {
            file.close();
            throw e;
        }
    }

    private final class Cursor implements RowCursor {
        private final NpyFile file;
        private final MatrixBuffer chunk;
        private final List<String> names = Table.of("", Matrix.zeros(0, width)).columns();
        private int row = -1;
        private int place;

        Cursor(NpyFile file, MatrixBuffer chunk) {
            this.file = file;
            this.chunk = chunk;
        }

        @Override
        public List<String> columns() {
            return names;
        }

        @Override
        public boolean hasHeader() {
            return false;
        }

        @Override
        public Optional<String> idColumn() {
            return Optional.empty();
        }

        @Override
        public boolean idsAreGuessed() {
            return guessed;
        }

        @Override
        public boolean next() {
            if (row + 1 == rows) {
                return false;
            }
            place = ++row % chunk.rows();
            if (place == 0) {
                file.read(row, Math.min(chunk.rows(), rows - row), chunk, 0);
            }
            return true;
        }

        @Override
        public String id() {
            return Integer.toString(row + 1);
        }

        @Override
        public double number(int column) {
            double value = chunk.get(place, column);
            if (Double.isInfinite(value)) {
                throw notFinite(row, column, value);
            }
            return value;
        }

        @Override
        public String place() {
            return source.label() + ", row " + (row + 1);
        }

        @Override
        public String place(int column) {
            return place() + ", column " + (column + 1);
        }

        @Override
        public void close() {
            file.close();
        }
    }
}
