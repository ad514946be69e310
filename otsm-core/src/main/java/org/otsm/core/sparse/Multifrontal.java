package org.otsm.core.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.spi.Context;

/**
 * One factorization (Duff and Reid 1983). A front sums its blocks of A and its children's Schur complements, is factored, and
 * leaves its own complement to its parent. Subtrees run on all threads, which changes no bit.
 */
final class Multifrontal {
    /** The subtrees are gathered into about this many tasks; the fronts above them follow on one thread. */
    private static final int TASKS = 12;

    /** Below this many multiplications, waking a thread costs more than it saves. */
    private static final double PARALLEL_WORK = 3e5;

    private static final double[] NOTHING = {};

    private final SparseBlocks links;
    private final Panels panels;
    private final Fronts fronts;
    private final Context context;
    private final double[] factor;

    /** For each front whose parent is still to come, the lower triangle of its complement. */
    private final double[][] complements;

    private volatile boolean failed;

    private Multifrontal(SparseBlocks links, Panels panels, Context context) {
        this.links = links;
        this.panels = panels;
        this.context = context;
        fronts = panels.fronts;
        factor = new double[Math.toIntExact(panels.entries())];
        complements = new double[fronts.count][];
    }

    /** Returns the factor, unless a pivot is not positive and finite. Each thread gets entries of its own. */
    static Optional<SparseFactor> factor(
            SparseBlocks links, Panels panels, Supplier<Entries> entries, Context context) {
        Multifrontal job = new Multifrontal(links, panels, context);
        job.run(entries);
        return job.failed ? Optional.empty() : Optional.of(new SparseFactor(panels, job.factor));
    }

    private void run(Supplier<Entries> entries) {
        double share = Math.max(PARALLEL_WORK, panels.totalWork / TASKS);
        List<Integer> cuts = new ArrayList<>(List.of(0));
        double gathered = 0;
        for (int front = 0; front < fronts.count; front++) {
            int parent = fronts.parents[front];
            if (panels.work[front] <= share && (parent == Fronts.NONE || panels.work[parent] > share)) {
                gathered += panels.work[front];
                if (gathered > share / 2) {
                    cuts.add(front + 1);
                    gathered = 0;
                }
            }
        }
        cuts.add(fronts.count);
        context.parallel(
                cuts.size() - 1,
                task -> new Worker(entries.get()).factorWhere(cuts.get(task), cuts.get(task + 1), share, true));
        new Worker(entries.get()).factorWhere(0, fronts.count, share, false);
    }

    private final class Worker {
        private final Entries entries;
        private double[][] columns = {};

        /** For each slot of the present front, its first row there. */
        private int[] slotRows = {};

        private int[] childRows = {};

        Worker(Entries entries) {
            this.entries = entries;
        }

        /** Factors, in a range of fronts, those within the subtrees of a task's share; or else those above. */
        void factorWhere(int from, int to, double share, boolean within) {
            for (int front = from; front < to && !failed; front++) {
                if ((panels.work[front] <= share) == within && !factor(front)) {
                    failed = true;
                }
            }
        }

        private boolean factor(int front) {
            int height = panels.heights[front];
            int width = panels.width(front);
            clear(height);
            assemble(front);
            for (int child = fronts.firstChildren[front]; child != Fronts.NONE; child = fronts.nextSiblings[child]) {
                addComplement(child);
            }
            if (!DenseFront.factor(columns, height, width, context)) {
                return false;
            }
            pack(0, width, height, factor, (int) panels.offsets[front]);
            complements[front] = new double[Math.toIntExact((height - width) * (height - width + 1L) / 2)];
            pack(width, height, height, complements[front], 0);
            return true;
        }

        private void clear(int height) {
            if (height > columns.length) {
                int room = Math.min(panels.tallest, height + height / 2);
                columns = new double[room][];
                Arrays.setAll(columns, unused -> new double[room]);
                slotRows = new int[room + 1];
                childRows = new int[room];
            }
            for (int j = 0; j < height; j++) {
                Arrays.fill(columns[j], j, height, 0);
            }
        }

        private void assemble(int front) {
            int pivots = fronts.pivots(front);
            for (int slot = 0; slot < pivots + fronts.reach(front); slot++) {
                slotRows[slot + 1] = slotRows[slot] + panels.size(fronts.place(front, slot));
            }
            for (int slot = 0; slot < pivots; slot++) {
                int block = fronts.tree.blocks[fronts.firstPivots[front] + slot];
                entries.addDiagonal(block, columns, slotRows[slot]);
                for (int link = links.firstLink(block); link < links.firstLink(block + 1); link++) {
                    if (fronts.slotsOfLinks[link] != Fronts.NONE) {
                        entries.addLink(block, link, columns, slotRows[slot], slotRows[fronts.slotsOfLinks[link]]);
                    }
                }
            }
        }

        private void addComplement(int child) {
            int order = 0;
            for (int k = fronts.firstLater[child]; k < fronts.firstLater[child + 1]; k++) {
                for (int row = slotRows[fronts.inParent[k]]; row < slotRows[fronts.inParent[k] + 1]; row++) {
                    childRows[order++] = row;
                }
            }
            double[] complement = complements[child];
            for (int j = 0, at = 0; j < order; at += order - j++) {
                scatter(complement, at - j, childRows, j, order, columns[childRows[j]]);
            }
            complements[child] = NOTHING;
        }

        private void pack(int from, int to, int height, double[] target, int offset) {
            for (int j = from, at = offset; j < to; at += height - j++) {
                System.arraycopy(columns[j], j, target, at, height - j);
            }
        }
    }

    private static void scatter(double[] source, int offset, int[] rows, int from, int to, double[] target) {
        for (int i = from; i < to; i++) {
            target[rows[i]] += source[offset + i];
        }
    }
}
