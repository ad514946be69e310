package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.read.Variables;

/** Reads and checks the weights cᵢⱼ of the pairs of blocks. */
public final class Design {
    private Design() {}

    /** Without a table every pair is connected; or, as in RGCCA, each block with the response alone. */
    public static Matrix of(
            Optional<TableSource> table, boolean diagonal, OptionalInt response, Variables variables, Context context) {
        int count = variables.blocks().count();
        Matrix given = table.map(own -> read(own, variables, context))
                .orElseGet(() -> Matrix.of(
                        count, count, (i, j) -> i == j || response.orElse(i) == i || response.orElse(j) == j ? 1 : 0));
        if (!diagonal && table.isPresent() && given.dot(Matrix.identity(count, count)) > 0) {
            context.warn("MAXDIFF ignores the design's diagonal; to count it, use MAXBET");
        }
        Matrix design = Matrix.of(count, count, (i, j) -> i != j || diagonal ? given.get(i, j) : 0);
        for (int i = 0; i < count; i++) {
            if (design.columnDot(i, design, i) == 0) {
                context.warn("the design connects " + variables.blocks().name(i)
                        + " to nothing, so its weights are arbitrary");
            }
        }
        return design;
    }

    private static Matrix read(TableSource table, Variables variables, Context context) {
        int count = variables.blocks().count();
        String what = "the design " + table.name();
        List<String> rows = new ArrayList<>();
        List<String> columns;
        MatrixBuffer given = MatrixBuffer.zeros(count, count);
        String shape = what + " needs one row and one column for each of the " + count + " blocks";
        try (RowCursor cursor = table.open()) {
            if (cursor.columns().size() != count) {
                throw new InputException(shape + ", but has " + cursor.columns().size() + " columns");
            }
            columns = cursor.hasHeader() ? cursor.columns() : Collections.nCopies(count, "");
            while (cursor.next()) {
                if (rows.size() == count) {
                    throw new InputException(shape + ", but has more rows");
                }
                for (int j = 0; j < count; j++) {
                    if (!(cursor.number(j) >= 0)) {
                        throw new InputException(
                                cursor.place(j) + ": a design's weights must be numbers of at least 0");
                    }
                    given.set(rows.size(), j, cursor.number(j));
                }
                rows.add(cursor.idColumn().isPresent() ? cursor.id() : "");
            }
        }
        if (rows.size() < count) {
            throw new InputException(shape + ", but has " + rows.size() + " rows");
        }
        Matrix design = arranged(given, places(rows, variables, what), places(columns, variables, what), what, context);
        requireSymmetric(design, what, variables.blocks());
        return design;
    }

    /** Returns the place of each block among some labels; nothing if those are the numbers that R and pandas give for no names. */
    private static Optional<List<Integer>> places(List<String> labels, Variables variables, String what) {
        List<String> names = variables.blockNames();
        boolean numbers = labels.stream().allMatch(label -> label.matches("([VX]?\\d+)?"));
        if (numbers && !labels.stream().allMatch(names::contains)) {
            return Optional.empty();
        }
        List<Integer> blocks = labels.stream()
                .map(label -> variables.indexOf(respelt(label, names), what))
                .toList();
        for (int k = 0; k < blocks.size(); k++) {
            if (blocks.indexOf(blocks.get(k)) < k) {
                throw new InputException(
                        what + " names the block \"" + labels.get(k) + "\" twice; give each one row and one column");
            }
        }
        return Optional.of(
                IntStream.range(0, names.size()).mapToObj(blocks::indexOf).toList());
    }

    /** Returns the only block whose name differs from a label in letter case, punctuation or a file's ending; or else the label. */
    private static String respelt(String label, List<String> names) {
        UnaryOperator<String> plain = name -> name.toLowerCase(Locale.ROOT)
                .replaceFirst("\\.(csv|tsv|txt|xlsx|npy)$", "")
                .replaceAll("[^\\p{L}\\d]", "");
        List<String> alike = names.stream()
                .filter(name -> plain.apply(name).equals(plain.apply(label)))
                .toList();
        return alike.size() == 1 ? alike.get(0) : label;
    }

    /** A side without names has the order of the other, unless only the order of the blocks makes the design symmetric. */
    private static Matrix arranged(
            MatrixView given,
            Optional<List<Integer>> rows,
            Optional<List<Integer>> columns,
            String what,
            Context context) {
        List<Integer> plain = IntStream.range(0, given.rows()).boxed().toList();
        BiFunction<List<Integer>, List<Integer>, Matrix> by = (down, across) ->
                Matrix.of(given.rows(), given.rows(), (i, j) -> given.get(down.get(i), across.get(j)));
        Matrix alike = by.apply(
                rows.or(() -> columns).orElse(plain), columns.or(() -> rows).orElse(plain));
        Matrix inBlockOrder = by.apply(rows.orElse(plain), columns.orElse(plain));
        if (alike.isSymmetric() || !inBlockOrder.isSymmetric()) {
            return alike;
        }
        context.warn("the " + (rows.isEmpty() ? "rows" : "columns") + " of " + what
                + " have no names, and were taken in the order of the blocks");
        return inBlockOrder;
    }

    private static void requireSymmetric(MatrixView design, String what, Blocks blocks) {
        for (int i = 0; i < blocks.count(); i++) {
            for (int j = 0; j < i; j++) {
                if (design.get(i, j) != design.get(j, i)) {
                    throw new InputException(what + " is not symmetric: it weighs " + blocks.name(i) + " with "
                            + blocks.name(j) + " by " + design.get(i, j) + ", but the reverse by " + design.get(j, i));
                }
            }
        }
    }
}
