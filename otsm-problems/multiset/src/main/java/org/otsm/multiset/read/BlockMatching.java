package org.otsm.multiset.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.SampleTables;
import org.otsm.api.table.TableSource;

/** Finds which blocks of a model each new table holds, and where their variables stand. */
public final class BlockMatching {
    /** A block, and a table that has exactly its variables, in its order. */
    public record Match(Block part, TableSource table) {}

    /** A block of the model, and its place there. */
    public record Block(int index, String name, List<String> variables) {}

    private final List<Block> parts;
    private final Consumer<String> warnings;

    public BlockMatching(List<Block> parts, Consumer<String> warnings) {
        this.parts = parts;
        this.warnings = warnings;
    }

    public List<Match> match(List<TableSource> tables) {
        List<Match> matches = new ArrayList<>();

        for (TableSource table : SampleTables.of(tables, false, warnings).tables()) {
            List<String> columns;
            boolean hasIds;
            try (RowCursor cursor = table.open()) {
                columns = cursor.columns();
                hasIds = cursor.idColumn().isPresent();
            }
            Set<String> unused = new LinkedHashSet<>(columns);
            for (Block part : partsOf(table.name(), columns)) {
                if (matches.stream().anyMatch(match -> match.part().name.equals(part.name))) {
                    throw new InputException("two tables hold the block " + part.name + "; give each block once");
                }
                Map<String, String> found = columnsOf(part, columns);
                found.values().forEach(unused::remove);
                warnOfRespelling(table.name(), found);
                matches.add(new Match(part, table.select(part.name, List.copyOf(found.values()))));
            }
            if (!unused.isEmpty()) {
                warnings.accept(table.name() + ": these columns are no variables of the model, and were passed over: "
                        + Report.some(List.copyOf(unused))
                        + (hasIds ? "" : "; if one holds the ids, name it with --ids"));
            }
        }
        return matches;
    }

    /** Returns the column of each of a block's variables that has one: that of its name, or else the only one that R spells alike. */
    private static Map<String, String> columnsOf(Block part, List<String> columns) {
        Set<String> exact = new HashSet<>(columns);
        Map<String, List<String>> columnsInR = columns.stream().collect(Collectors.groupingBy(BlockMatching::inR));
        Map<String, Long> variablesInR =
                part.variables.stream().collect(Collectors.groupingBy(BlockMatching::inR, Collectors.counting()));
        Map<String, String> found = new LinkedHashMap<>();
        for (String variable : part.variables) {
            String spelt = inR(variable);
            List<String> alike = columnsInR.getOrDefault(spelt, List.of());
            if (exact.contains(variable)) {
                found.put(variable, variable);
            } else if (alike.size() == 1
                    && variablesInR.getOrDefault(spelt, 0L) == 1
                    && (spelt.equals(variable) || spelt.equals(alike.get(0)))) {
                found.put(variable, alike.get(0));
            }
        }
        return found;
    }

    /** Returns what R's make.names, and so read.csv, makes of a name. */
    private static String inR(String name) {
        return (name.matches("(?s)(\\p{L}|\\.(?!\\d)).*") ? name : "X" + name).replaceAll("[^\\p{L}\\d._]", ".");
    }

    private void warnOfRespelling(String table, Map<String, String> found) {
        List<String> respelt = found.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(entry.getValue()))
                .map(entry -> entry.getValue() + " for " + entry.getKey())
                .toList();
        if (!respelt.isEmpty()) {
            warnings.accept(
                    table + ": names were matched by R's spelling of them, which takes " + Report.some(respelt));
        }
    }

    private List<Block> partsOf(String table, List<String> columns) {
        List<Block> named =
                parts.stream().filter(part -> part.name.equals(table)).toList();
        List<Block> candidates = named.isEmpty() ? parts : named;
        List<Block> held = candidates.stream()
                .filter(part -> columnsOf(part, columns).size() == part.variables.size())
                .toList();
        if (held.isEmpty()) {
            throw lacking(table, candidates, columns);
        }
        List<String> claimed = held.stream()
                .flatMap(part -> columnsOf(part, columns).values().stream())
                .toList();
        if (new HashSet<>(claimed).size() < claimed.size()) {
            throw new InputException("the columns of " + table + " fit the blocks "
                    + Report.some(held.stream().map(part -> part.name).toList())
                    + " alike; name the file after its block");
        }
        return held;
    }

    private static InputException lacking(String table, List<Block> candidates, List<String> columns) {
        Block nearest = Collections.max(
                candidates,
                Comparator.comparingInt(part -> columnsOf(part, columns).size()));
        Set<String> found = columnsOf(nearest, columns).keySet();
        if (found.isEmpty() && candidates.size() > 1) {
            return new InputException(
                    table + " has no variable of any block: its columns are " + Report.some(columns) + ", but "
                            + Report.some(candidates.stream()
                                    .map(part -> part.name + " begins with " + part.variables.get(0))
                                    .toList())
                            + "; give them the model's names, or use --transpose if the variables are in rows");
        }
        return new InputException(table + " lacks these variables of the block " + nearest.name + ": "
                + Report.some(nearest.variables.stream()
                        .filter(name -> !found.contains(name))
                        .toList()) + "; add them under those names");
    }
}
