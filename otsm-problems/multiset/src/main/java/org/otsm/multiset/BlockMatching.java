package org.otsm.multiset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** Finds which blocks of a model each new table holds, and where their variables stand. */
final class BlockMatching {
    /** A block, and a table that has exactly its variables, in its order. */
    record Match(ScoringModel.Part part, TableSource table) {}

    private final List<ScoringModel.Part> parts;
    private final Consumer<String> warnings;

    BlockMatching(List<ScoringModel.Part> parts, Consumer<String> warnings) {
        this.parts = parts;
        this.warnings = warnings;
    }

    List<Match> match(List<TableSource> tables) {
        List<Match> matches = new ArrayList<>();
        for (TableSource table : tables) {
            Map<String, Integer> places = new LinkedHashMap<>();
            try (RowCursor cursor = table.open()) {
                cursor.columns().forEach(name -> places.putIfAbsent(name, places.size()));
            }
            Set<String> unused = new LinkedHashSet<>(places.keySet());
            for (ScoringModel.Part part : partsOf(table.name(), places.keySet())) {
                if (matches.stream().anyMatch(match -> match.part().name.equals(part.name))) {
                    throw new InputException("two tables hold the block " + part.name + "; give each block once");
                }
                part.variables.forEach(unused::remove);
                matches.add(new Match(
                        part,
                        new Selection(
                                table,
                                part,
                                part.variables.stream()
                                        .map(name -> places.getOrDefault(name, -1))
                                        .toList())));
            }
            if (!unused.isEmpty()) {
                warnings.accept(table.name() + ": these columns are no variables of the model, and were passed over: "
                        + Report.some(List.copyOf(unused)));
            }
        }
        return matches;
    }

    private List<ScoringModel.Part> partsOf(String table, Set<String> columns) {
        List<ScoringModel.Part> named =
                parts.stream().filter(part -> part.name.equals(table)).toList();
        List<ScoringModel.Part> candidates = named.isEmpty() ? parts : named;
        List<ScoringModel.Part> held = candidates.stream()
                .filter(part -> columns.containsAll(part.variables))
                .toList();
        if (held.isEmpty()) {
            ScoringModel.Part nearest = Collections.max(
                    candidates,
                    Comparator.comparingLong(part ->
                            part.variables.stream().filter(columns::contains).count()));
            throw new InputException(table + " lacks these variables of the block " + nearest.name + ": "
                    + Report.some(nearest.variables.stream()
                            .filter(name -> !columns.contains(name))
                            .toList()) + "; add them under those names");
        }
        List<String> claimed =
                held.stream().flatMap(part -> part.variables.stream()).toList();
        if (new HashSet<>(claimed).size() < claimed.size()) {
            throw new InputException("the columns of " + table + " fit the blocks "
                    + Report.some(held.stream().map(part -> part.name).toList())
                    + " alike; name the file after its block");
        }
        return held;
    }

    private record Selection(TableSource whole, ScoringModel.Part part, List<Integer> places) implements TableSource {
        @Override
        public String name() {
            return part.name;
        }

        @Override
        public RowCursor open() {
            RowCursor cursor = whole.open();
            return new RowCursor() {
                @Override
                public List<String> columns() {
                    return part.variables;
                }

                @Override
                public Optional<String> idColumn() {
                    return cursor.idColumn();
                }

                @Override
                public boolean next() {
                    return cursor.next();
                }

                @Override
                public String id() {
                    return cursor.id();
                }

                @Override
                public double number(int column) {
                    return cursor.number(places.get(column));
                }

                @Override
                public String place() {
                    return cursor.place();
                }

                @Override
                public void close() {
                    cursor.close();
                }
            };
        }
    }
}
