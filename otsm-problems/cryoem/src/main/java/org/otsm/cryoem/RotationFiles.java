package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;

/** Files with a rotation for each image. */
public final class RotationFiles {
    static final List<String> HEADER = List.of("id", "r11", "r12", "r13", "r21", "r22", "r23", "r31", "r32", "r33");

    /** The rotations of a file, and their rows' ids, of which there may be none. */
    private record Rows(Path file, List<Matrix> rotations, List<String> ids, List<String> classes) {
        Rows(Path file, List<Matrix> rotations, List<String> ids) {
            this(file, rotations, ids, Collections.nCopies(rotations.size(), ""));
        }

        /** Takes the rows that are wanted, in order. */
        List<Matrix> select(List<Integer> rows) {
            for (int row : rows) {
                if (!Accuracy.isRotation(rotations.get(row))) {
                    throw new InputException(file + ": matrix " + (row + 1)
                            + " is not a rotation; give the nine entries of each, by rows");
                }
            }
            return rows.stream().map(rotations::get).toList();
        }

        /** Returns the rows in the order of their ids, if these number them from 0 or 1; else as they stand. */
        List<Integer> numbered() {
            List<Integer> rows = IntStream.range(0, rotations.size()).boxed().toList();
            return isNumbered()
                    ? rows.stream()
                            .sorted(Comparator.comparingInt(row -> Integer.parseInt(ids.get(row))))
                            .toList()
                    : rows;
        }

        boolean isNumbered() {
            if (ids.isEmpty() || !ids.stream().allMatch(id -> id.matches("\\d{1,9}"))) {
                return false;
            }
            IntSummaryStatistics numbers =
                    ids.stream().mapToInt(Integer::parseInt).distinct().summaryStatistics();
            return numbers.getCount() == ids.size()
                    && numbers.getMin() <= 1
                    && numbers.getMax() - numbers.getMin() == ids.size() - 1;
        }
    }

    /** A table's ids and the names of its nine columns, either of which it may lack. */
    private record Labels(List<String> ids, List<String> columns) {
        static final Labels NONE = new Labels(List.of(), List.of());

        /** Returns the entries' columns by rows: as they stand, unless their names place them, as r12 or R[0,1] does. */
        List<Integer> byRows() {
            List<String> places =
                    columns.stream().map(name -> name.replaceAll("\\D", "")).toList();
            return Stream.of("11 12 13 21 22 23 31 32 33", "00 01 02 10 11 12 20 21 22")
                    .map(all ->
                            Stream.of(all.split(" ", -1)).map(places::indexOf).toList())
                    .filter(order -> !order.contains(-1))
                    .findFirst()
                    .orElseGet(() -> IntStream.range(0, 9).boxed().toList());
        }
    }

    private RotationFiles() {}

    /**
     * Reads a table with the nine entries of each rotation by rows, an (m, 3, 3) array, or the angles of a STAR file. They
     * come in the file's order, unless a column of ids numbers them.
     */
    public static List<Matrix> read(Inputs inputs, Path file) {
        Rows rows = rows(inputs, file);
        return rows.select(rows.numbered());
    }

    /**
     * As {@link #read(Inputs, Path)}, with a rotation for each of some particles, in their order. They are matched by the
     * images' names where the file has any, and then it may hold others too.
     *
     * @throws InputException if an image has no rotation, or several
     * @since 0.2.0
     */
    public static List<Matrix> read(Inputs inputs, Path file, Particles particles, Consumer<String> warnings) {
        return truth(inputs, file, particles, warnings).rotations();
    }

    static Truth truth(Inputs inputs, Path file, Particles particles, Consumer<String> warnings) {
        Rows rows = rows(inputs, file);
        List<Integer> matched = matched(rows, new TruthMatch(file, particles, warnings));
        return new Truth(
                rows.select(matched), matched.stream().map(rows.classes()::get).toList());
    }

    private static List<Integer> matched(Rows rows, TruthMatch match) {
        if (rows.ids().isEmpty() || rows.isNumbered()) {
            List<Integer> order = rows.numbered();
            return match.byPosition(order.size()).stream().map(order::get).toList();
        }
        return match.byName(IntStream.range(0, rows.ids().size())
                .mapToObj(row -> ImageName.parse(rows.ids().get(row))
                        .orElseThrow(() -> new InputException(rows.file() + ": rotation " + (row + 1)
                                + " names no image; write its name as 000001@stack.mrcs")))
                .toList());
    }

    private static Rows rows(Inputs inputs, Path file) {
        Inputs.Format format = inputs.format(file);
        if (format == Inputs.Format.NPY && inputs.shape(file).size() == 3) {
            return new Rows(file, array(inputs, file), List.of());
        }
        if (StarReader.isStar(inputs, file)) {
            ParticleStar star = ParticleStar.read(inputs, file);
            int named = star.particles.has(ParticleStar.IMAGE) ? star.count() : 0;
            return new Rows(
                    file,
                    star.rotations(),
                    IntStream.range(0, named).mapToObj(star::name).toList(),
                    IntStream.range(0, star.count())
                            .mapToObj(row -> star.particles.has(ParticleStar.CLASS)
                                    ? star.particles.text(row, ParticleStar.CLASS)
                                    : "")
                            .toList());
        }
        Labels labels =
                format == Inputs.Format.OTHER || format == Inputs.Format.XLSX ? labels(inputs, file) : Labels.NONE;
        Matrix entries = inputs.matrix(file);
        if (entries.columns() != 9) {
            throw new InputException(
                    file + " has " + entries.columns() + " columns; give the nine entries of each rotation, by rows");
        }
        requireFew(file, entries.rows());
        List<Integer> columns = labels.byRows();
        return new Rows(
                file,
                IntStream.range(0, entries.rows())
                        .mapToObj(k -> Matrix.of(3, 3, (i, j) -> entries.get(k, columns.get(3 * i + j))))
                        .toList(),
                labels.ids());
    }

    private static List<Matrix> array(Inputs inputs, Path file) {
        List<Integer> shape = inputs.shape(file);
        if (shape.get(1) != 3 || shape.get(2) != 3) {
            throw new InputException(file + " has the shape " + shape + "; give an (m, 3, 3) array of rotations");
        }
        requireFew(file, shape.get(0));
        List<Matrix> rotations = new ArrayList<>();
        inputs.matrices(file, rotations::add);
        return rotations;
    }

    private static void requireFew(Path file, int rotations) {
        if (rotations > CommonLines.MOST_IMAGES) {
            throw new InputException(file + ": there are more than the " + CommonLines.MOST_IMAGES
                    + " rotations that are read; keep those of the images");
        }
    }

    /** Reads a table's labels, and refuses a long table before it is held in memory. */
    private static Labels labels(Inputs inputs, Path file) {
        List<String> ids = new ArrayList<>();
        try (RowCursor cursor = inputs.table(file).open()) {
            while (cursor.next()) {
                ids.add(cursor.id());
                requireFew(file, ids.size());
            }
            return cursor.columns().size() == 9
                    ? new Labels(cursor.idColumn().isPresent() ? ids : List.of(), cursor.columns())
                    : Labels.NONE;
        }
    }

    static List<Object> row(String name, Matrix rotation) {
        return Report.row(Matrix.of(1, 9, (unused, k) -> rotation.get(k / 3, k % 3)), 0, name);
    }
}
