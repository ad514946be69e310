package org.otsm.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;

/** A problem's reading of its result: lines for a person, details for result.json, tables, files and figures. Immutable. */
public final class Report {
    /** The rows of a table, produced on demand so that a long one is never held in memory. */
    @FunctionalInterface
    public interface Rows {
        /** Gives each row to the sink. A cell is a {@link String} or a {@link Number}; NaN is a missing value. */
        void forEach(Consumer<List<?>> sink);
    }

    /**
     * A table, which the command line writes as {@code name.csv}.
     *
     * @param name lower-case letters, digits and hyphens; never a user's text
     * @param header the names of the columns
     * @param rows the rows
     */
    public record Sheet(String name, List<String> header, Rows rows) {
        /** Checks the name. */
        public Sheet {
            if (!name.matches("[a-z0-9-]+")) {
                throw new IllegalArgumentException("\"" + name + "\" is not a plain file name");
            }
            header = List.copyOf(header);
        }
    }

    /**
     * The cells behind some aligned lines of the summary, one line for each row.
     *
     * @param firstLine where they begin in the summary
     * @param rows the cells as they are printed
     * @param numeric for each column, whether it holds numbers
     * @since 0.2.0
     */
    public record Grid(int firstLine, List<List<String>> rows, List<Boolean> numeric) {}

    /** The bytes of a file, produced on demand. */
    @FunctionalInterface
    public interface Content {
        /** Writes them, and leaves the stream open. */
        void write(OutputStream out) throws IOException;
    }

    private static final int MOST_LISTED = 8;

    private final List<String> summary;
    private final List<Grid> grids;

    /** Changed only under this report's lock, and only until nothing is deferred. */
    private final Builder parts = new Builder();

    private Report(Builder builder) {
        summary = List.copyOf(builder.summary);
        grids = List.copyOf(builder.grids);
        parts.details.putAll(builder.details);
        parts.sheets.addAll(builder.sheets);
        parts.files.putAll(builder.files);
        parts.figures.addAll(builder.figures);
        parts.deferred.addAll(builder.deferred);
    }

    private synchronized Builder parts() {
        while (!parts.deferred.isEmpty()) {
            parts.deferred.get(0).accept(parts);
            parts.deferred.remove(0);
        }
        return parts;
    }

    /** Returns a builder of an empty report. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a row for a table or grid: some labels, then one row of a matrix. */
    public static List<Object> row(MatrixView values, int row, Object... labels) {
        List<Object> cells = new ArrayList<>(List.of(labels));
        for (int j = 0; j < values.columns(); j++) {
            cells.add(values.get(row, j));
        }
        return cells;
    }

    /** Lists the first few items for a message, and counts the rest: {@code a, b, c and 12 more}. */
    public static String some(List<String> items) {
        int listed = Math.min(items.size(), MOST_LISTED);
        return String.join(", ", items.subList(0, listed))
                + (items.size() > listed ? " and " + (items.size() - listed) + " more" : "");
    }

    /** Returns the lines of the summary. */
    public List<String> summary() {
        return summary;
    }

    /**
     * Returns the parts of the summary that are tables.
     *
     * @since 0.2.0
     */
    public List<Grid> grids() {
        return grids;
    }

    /** Returns the {@code details} of the result document, in order. */
    public Map<String, Object> details() {
        return Collections.unmodifiableMap(parts().details);
    }

    /** Returns the tables. */
    public List<Sheet> sheets() {
        return List.copyOf(parts().sheets);
    }

    /** Returns the files in a field's own formats, by name. */
    public Map<String, Content> files() {
        return Collections.unmodifiableMap(parts().files);
    }

    /** Returns the figures, which are made at each call. */
    public List<Figure> figures() {
        return parts().figures.stream().map(Supplier::get).toList();
    }

    /** Collects a report. Not thread-safe. */
    public static final class Builder {
        private final List<String> summary = new ArrayList<>();
        private final List<Grid> grids = new ArrayList<>();
        private final Map<String, Object> details = new LinkedHashMap<>();
        private final List<Sheet> sheets = new ArrayList<>();

        private final Map<String, Content> files = new LinkedHashMap<>();
        private final List<Supplier<Figure>> figures = new ArrayList<>();

        private final List<Consumer<Builder>> deferred = new ArrayList<>();

        private Builder() {}

        /** Adds a line to the summary. */
        public Builder line(String text) {
            summary.add(text);
            return this;
        }

        /** Adds aligned lines to the summary. Text is set to the left; numbers to the right, with four decimals. */
        public Builder grid(List<? extends List<?>> rows) {
            Grid grid = TextGrid.of(summary.size(), rows);
            grids.add(grid);
            summary.addAll(TextGrid.lines(grid));
            return this;
        }

        /**
         * Adds a detail: a string, enum, number, boolean or {@link Matrix}, or an array, collection or string-keyed map of
         * such values, which must not change afterwards. A number that is not finite is written as null.
         */
        public Builder detail(String name, Object value) {
            details.put(name, value);
            return this;
        }

        /** Adds a table. */
        public Builder sheet(String name, List<String> header, Rows rows) {
            sheets.add(new Sheet(name, header, rows));
            return this;
        }

        /** Adds a file with a plain name such as {@code aligned.tps}; never a user's text. */
        public Builder file(String name, Content content) {
            if (!name.matches("[a-z0-9-]+\\.[a-z0-9]+")) {
                throw new IllegalArgumentException("\"" + name + "\" is not a plain file name");
            }
            files.put(name, content);
            return this;
        }

        /** Adds a figure, which is made only if it is drawn. */
        public Builder figure(Supplier<Figure> figure) {
            figures.add(figure);
            return this;
        }

        /** Adds what is costly, and no line of the summary, only once more than the summary is asked for. */
        public Builder deferred(Consumer<Builder> additions) {
            deferred.add(additions);
            return this;
        }

        /** Returns the report. */
        public Report build() {
            return new Report(this);
        }
    }
}
