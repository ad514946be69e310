package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.SampleTables;
import org.otsm.api.table.Table;
import org.otsm.procrustes.Landmarks;

/** Reads tables that hold one configuration each, with a landmark in each row. */
final class PlainTables {
    private PlainTables() {}

    static Part read(List<Path> files, LandmarkReader options) {
        Inputs inputs = options.inputs;
        SampleTables found =
                SampleTables.of(files.stream().map(inputs::table).toList(), options.byPosition, options.warnings);
        List<Table> matched =
                Table.match(found.tables().stream().map(Table::read).toList(), options.byPosition);
        List<Table> tables = IntStream.range(0, matched.size())
                .mapToObj(k -> coordinates(files.get(k), matched.get(k), options.remarks))
                .toList();
        if (tables.stream()
                        .mapToInt(table -> table.values().columns())
                        .distinct()
                        .count()
                > 1) {
            options.warnings.accept(
                    "the tables differ in width, so the narrower ones were padded with columns of zeros");
        }
        return new Part(
                files.get(0),
                "plain table",
                Landmarks.of(tables.stream().map(Table::values).toList())
                        .withIds(tables.stream().map(Table::name).toList())
                        .withNames(tables.get(0).ids()));
    }

    /** Takes the columns called x, y and z in that order, if a table has such; and else all. */
    private static Table coordinates(Path file, Table table, Remarks remarks) {
        List<String> names = table.columns().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (!names.containsAll(List.of("x", "y"))) {
            return table;
        }
        int[] axes = Stream.of("x", "y", "z")
                .filter(names::contains)
                .mapToInt(names::indexOf)
                .toArray();
        remarks.setAsideColumns(
                file,
                table.columns().stream()
                        .filter(name -> !name.matches("(?i)[xyz]"))
                        .toList());
        return Table.of(
                        table.name(),
                        Matrix.of(
                                table.values().rows(),
                                axes.length,
                                (k, j) -> table.values().get(k, axes[j])))
                .withIds(table.ids());
    }
}
