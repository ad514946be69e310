package org.otsm.multiset;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** Reads and checks the weights cᵢⱼ of the pairs of blocks. */
final class Design {
    private Design() {}

    static Matrix of(Settings settings, Variables variables, Context context) {
        int count = variables.blocks().count();
        Matrix given =
                settings.design == null ? Matrix.of(count, count, (i, j) -> 1) : read(settings.design, variables);
        boolean diagonal = settings.criterion == Multiset.Criterion.MAXBET;
        if (!diagonal && settings.design != null && given.dot(Matrix.identity(count, count)) > 0) {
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

    private static Matrix read(TableSource table, Variables variables) {
        int count = variables.blocks().count();
        String what = "the design " + table.name();
        String shape = what + " needs one row and one column for each of the " + count + " blocks";
        MatrixBuffer design = MatrixBuffer.zeros(count, count);
        Set<Integer> seen = new HashSet<>();
        try (RowCursor cursor = table.open()) {
            if (cursor.columns().size() != count) {
                throw new InputException(shape + ", but has " + cursor.columns().size() + " columns");
            }
            // R and pandas number the columns and rows of a matrix that has no names.
            Predicate<String> isName = label -> variables.blockNames().contains(label) || !label.matches("[VX]?\\d+");
            boolean named = cursor.hasHeader() && cursor.columns().stream().allMatch(isName);
            int[] order = IntStream.range(0, count)
                    .map(j -> named ? variables.indexOf(cursor.columns().get(j), what) : j)
                    .toArray();
            while (cursor.next()) {
                if (seen.size() == count) {
                    throw new InputException(shape + ", but has more rows");
                }
                boolean labelled = cursor.idColumn().isPresent() && !cursor.id().matches("[VX]?\\d+");
                int row = labelled ? variables.indexOf(cursor.id(), what) : order[seen.size()];
                if (!seen.add(row)) {
                    throw new InputException(cursor.place() + ": the block \"" + cursor.id() + "\" has a row already");
                }
                for (int j = 0; j < count; j++) {
                    if (!(cursor.number(j) >= 0)) {
                        throw new InputException(
                                cursor.place(j) + ": a design's weights must be numbers of at least 0");
                    }
                    design.set(row, order[j], cursor.number(j));
                }
            }
        }
        if (seen.size() < count) {
            throw new InputException(shape + ", but has " + seen.size() + " rows");
        }
        requireSymmetric(design, what, variables.blocks());
        return design.freeze();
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
