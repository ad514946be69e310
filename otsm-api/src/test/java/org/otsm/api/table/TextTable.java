package org.otsm.api.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** A table of text in memory, as a reader would give it: its first column is guessed to hold ids if it is called {@code id} or nothing. */
record TextTable(String name, List<String> header, List<List<String>> rows) implements TableSource {
    /** Takes each column's name, and then its cells. */
    static TextTable of(String name, Object... columns) {
        List<String> header = new ArrayList<>();
        List<List<?>> cells = new ArrayList<>();
        for (int k = 0; k < columns.length; k += 2) {
            header.add((String) columns[k]);
            cells.add((List<?>) columns[k + 1]);
        }
        return new TextTable(
                name,
                header,
                IntStream.range(0, cells.get(0).size())
                        .mapToObj(i -> cells.stream()
                                .map(column -> column.get(i).toString())
                                .toList())
                        .toList());
    }

    TextTable shuffled(Random random) {
        List<List<String>> others = new ArrayList<>(rows);
        Collections.shuffle(others, random);
        return new TextTable(name, header, others);
    }

    @Override
    public RowCursor open() {
        int first = header.get(0).matches("id|") ? 1 : 0;
        return new RowCursor() {
            private int row = -1;

            @Override
            public List<String> columns() {
                return header.subList(first, header.size());
            }

            @Override
            public Optional<String> idColumn() {
                return header.stream().limit(first).findAny();
            }

            @Override
            public boolean idsAreGuessed() {
                return true;
            }

            @Override
            public boolean next() {
                return ++row < rows.size();
            }

            @Override
            public String id() {
                return first == 0 ? Integer.toString(row + 1) : rows.get(row).get(0);
            }

            @Override
            public double number(int column) {
                return Double.parseDouble(text(column));
            }

            @Override
            public String text(int column) {
                return rows.get(row).get(first + column);
            }

            @Override
            public String place() {
                return name + ", row " + (row + 1);
            }
        };
    }
}
