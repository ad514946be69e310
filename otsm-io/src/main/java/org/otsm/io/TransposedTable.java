package org.otsm.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** A table that is stored with its variables in rows, read into memory once so that it can be given out by samples. */
final class TransposedTable implements TableSource {
    private final String name;
    private final List<String> samples;
    private final boolean hasIds;
    private final boolean hasNames;
    private final List<String> setAside;
    private final List<String> variables;
    private final List<double[]> values = new ArrayList<>();
    private final List<String> places = new ArrayList<>();

    TransposedTable(Source source, TableSource stored) {
        name = stored.name();
        try (RowCursor cursor = stored.open()) {
            samples = cursor.columns();
            hasIds = cursor.hasHeader();
            hasNames = cursor.idColumn().isPresent();
            setAside = cursor.setAside();
            List<String> names = new ArrayList<>();
            double rowBytes = 8.0 * samples.size() + 300;
            while (cursor.next()) {
                InputException.requireMemory(
                        source.label() + ": transposing the table",
                        2 * rowBytes * values.size(),
                        // The analysis of a wide table holds about six copies more.
                        () -> 8 * rowBytes * (values.size() + cursor.skipRest()));
                values.add(IntStream.range(0, samples.size())
                        .mapToDouble(cursor::number)
                        .toArray());
                places.add(cursor.place());
                names.add(hasNames ? cursor.id() : "");
            }
            variables = ColumnNames.distinct(source, names);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public RowCursor open() {
        return new RowCursor() {
            private int sample = -1;

            @Override
            public List<String> columns() {
                return variables;
            }

            @Override
            public boolean hasHeader() {
                return hasNames;
            }

            @Override
            public Optional<String> idColumn() {
                return Optional.of("header").filter(unused -> hasIds);
            }

            @Override
            public Optional<String> placeOfIds() {
                return idColumn().map(unused -> "the header, transposed,");
            }

            @Override
            public List<String> setAside() {
                return setAside;
            }

            @Override
            public boolean next() {
                return ++sample < samples.size();
            }

            @Override
            public String id() {
                return hasIds ? samples.get(sample) : Integer.toString(sample + 1);
            }

            @Override
            public double number(int column) {
                return values.get(column)[sample];
            }

            @Override
            public String place() {
                return name + ", " + storedColumn();
            }

            @Override
            public String place(int column) {
                return places.get(column) + ", " + storedColumn();
            }

            private String storedColumn() {
                return "column " + (hasIds ? Cells.quoted(samples.get(sample)) : Integer.toString(sample + 1));
            }
        };
    }
}
