package org.otsm.api.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/**
 * Some columns of a table, perhaps with another one for its ids.
 *
 * @param places where each column stands in the whole
 * @param id where the ids stand in the whole, or {@link #OWN_IDS}
 * @param setAside the columns that this view sets aside, besides those of the whole
 * @param settled whether its ids are no longer a guess
 */
record View(TableSource whole, String name, List<Integer> places, int id, List<String> setAside, boolean settled)
        implements TableSource {
    /** Stands for the id column that the whole has, if it has one. */
    static final int OWN_IDS = -1;

    static View selecting(TableSource whole, String name, List<String> chosen) {
        List<String> columns = columnsOf(whole);
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, columns.size()).forEach(j -> places.putIfAbsent(columns.get(j), j));
        List<Integer> found = new ArrayList<>();
        for (String column : chosen) {
            Integer place = places.get(column);
            if (place == null) {
                throw new InputException(
                        whole.name() + " has no column \"" + column + "\"; its columns are " + Report.some(columns));
            }
            found.add(place);
        }
        return new View(whole, name, found, OWN_IDS, List.of(), false);
    }

    static View without(TableSource whole, Collection<String> unwanted) {
        List<String> columns = columnsOf(whole);
        Set<String> left = Set.copyOf(unwanted);
        return new View(
                whole,
                whole.name(),
                IntStream.range(0, columns.size())
                        .filter(j -> !left.contains(columns.get(j)))
                        .boxed()
                        .toList(),
                OWN_IDS,
                columns.stream().filter(left::contains).toList(),
                false);
    }

    private static List<String> columnsOf(TableSource table) {
        try (RowCursor cursor = table.open()) {
            return cursor.columns();
        }
    }

    @Override
    public RowCursor open() {
        return new Cursor(whole.open());
    }

    private final class Cursor implements RowCursor {
        private final RowCursor inner;
        private final int[] at = places.stream().mapToInt(j -> j).toArray();
        private final List<String> names;

        Cursor(RowCursor inner) {
            this.inner = inner;
            names = places.stream().map(inner.columns()::get).toList();
        }

        @Override
        public List<String> columns() {
            return names;
        }

        @Override
        public boolean hasHeader() {
            return inner.hasHeader();
        }

        @Override
        public Optional<String> idColumn() {
            return id == OWN_IDS
                    ? inner.idColumn()
                    : Optional.of(inner.columns().get(id));
        }

        @Override
        public Optional<String> placeOfIds() {
            return id == OWN_IDS ? inner.placeOfIds() : RowCursor.super.placeOfIds();
        }

        @Override
        public boolean idsAreGuessed() {
            return !settled && inner.idsAreGuessed();
        }

        @Override
        public List<String> setAside() {
            return Stream.concat(inner.setAside().stream(), setAside.stream()).toList();
        }

        @Override
        public boolean next() {
            return inner.next();
        }

        @Override
        public String id() {
            return id == OWN_IDS ? inner.id() : Spelling.asId(inner.text(id));
        }

        @Override
        public double number(int column) {
            return inner.number(at[column]);
        }

        @Override
        public String text(int column) {
            return inner.text(at[column]);
        }

        @Override
        public String place() {
            return inner.place();
        }

        @Override
        public String place(int column) {
            return inner.place(at[column]);
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
