package org.otsm.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;

/** A problem's reading of its result: lines for a person, details for result.json, and tables for files. Immutable. */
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

    private final List<String> summary;
    private final Map<String, Object> details;
    private final List<Sheet> sheets;

    private Report(Builder builder) {
        summary = List.copyOf(builder.summary);
        details = Collections.unmodifiableMap(new LinkedHashMap<>(builder.details));
        sheets = List.copyOf(builder.sheets);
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

    /** Returns the lines of the summary. */
    public List<String> summary() {
        return summary;
    }

    /** Returns the {@code details} of the result document, in order. */
    public Map<String, Object> details() {
        return details;
    }

    /** Returns the tables. */
    public List<Sheet> sheets() {
        return sheets;
    }

    /** Collects a report. Not thread-safe. */
    public static final class Builder {
        private final List<String> summary = new ArrayList<>();
        private final Map<String, Object> details = new LinkedHashMap<>();
        private final List<Sheet> sheets = new ArrayList<>();

        private Builder() {}

        /** Adds a line to the summary. */
        public Builder line(String text) {
            summary.add(text);
            return this;
        }

        /** Adds aligned lines to the summary. Text is set to the left; numbers to the right, with four decimals. */
        public Builder grid(List<? extends List<?>> rows) {
            summary.addAll(TextGrid.lines(rows));
            return this;
        }

        /**
         * Adds a detail: a string, number, boolean, {@code double[]} or {@link Matrix}, or a list or string-keyed map of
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

        /** Returns the report. */
        public Report build() {
            return new Report(this);
        }
    }
}
