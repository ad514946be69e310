package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.otsm.api.InputException;
import org.otsm.api.table.RowCursor;

/** Reads the table that 3D Slicer exports for one specimen: label, then l, p, s or r, a, s, then defined and other flags. */
final class SlicerTable {
    private static final int MOST_POINTS = 250_000;
    private static final Set<String> KNOWN =
            Set.of("label", "l", "p", "r", "a", "s", "defined", "selected", "visible", "locked", "description");

    private SlicerTable() {}

    /** Returns nothing, and reads no row, if the header is not Slicer's. */
    static Optional<Part> read(Path file, RowCursor cursor, Remarks remarks) {
        Columns columns = new Columns(cursor);
        Optional<Integer> label = columns.find("label");
        Optional<Integer> defined = columns.find("defined");
        Slicer.Axes axes = columns.find("r").isPresent() ? Slicer.Axes.RAS : Slicer.Axes.LPS;
        int[] coordinates = columns.numeric(axes == Slicer.Axes.RAS ? List.of("r", "a", "s") : List.of("l", "p", "s"));
        if (coordinates.length < 3 || (label.isEmpty() && defined.isEmpty())) {
            return Optional.empty();
        }
        List<String> others = columns.all()
                .mapToObj(columns::name)
                .filter(name -> !name.isEmpty() && !KNOWN.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        if (others.stream().anyMatch(LongTable.SPECIMEN.asMatchPredicate())) {
            throw new InputException(
                    file
                            + ": a table of 3D Slicer holds one specimen, but this has a column of specimens; give each a file of its own");
        }
        remarks.setAsideColumns(file, others);
        PointList points = new PointList();
        long characters = 0;
        while (cursor.next()) {
            String name = label.map(columns::text).orElse("");
            characters += name.length();
            if (points.size() == MOST_POINTS || characters > TextLines.MOST_CHARACTERS) {
                throw new InputException(
                        cursor.place() + ": the table is past the limit of " + MOST_POINTS + " points or "
                                + TextLines.MOST_CHARACTERS + " characters; save so many points as a .npy array");
            }
            boolean placed =
                    defined.map(column -> isSet(columns.text(column), cursor)).orElse(true);
            points.add(
                    name,
                    placed
                            ? axes.toLps(Arrays.stream(coordinates)
                                    .mapToDouble(cursor::number)
                                    .toArray())
                            : PointList.absent());
        }
        return Optional.of(new Part(
                file, "3D Slicer table", Slicer.named(file, points, remarks).specimen(file)));
    }

    private static boolean isSet(String flag, RowCursor cursor) {
        if (!flag.matches("(?i)[01]|true|false")) {
            throw new InputException(cursor.place() + ": \"defined\" must be 1 or 0; correct it");
        }
        return flag.matches("(?i)1|true");
    }
}
