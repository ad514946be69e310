package org.otsm.core.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;

/**
 * Works on the boxes with the highest bounds until all are below a target. They are taken in batches, which do not depend
 * on the threads, so neither does the covering.
 */
final class BoxSearch {
    /** A batch is this share of the open boxes, so that the highest still come first; but at most so many. */
    private static final int SHARE = 8;

    private static final int LARGEST_BATCH = 1024;

    /** Boxes in one parallel task. */
    private static final int GRAIN = 16;

    /** A box is not halved to less than this, which stays well within what a checker can derive exactly. */
    private static final double NARROWEST = 0x1p-40;

    private final CutMaker maker;
    private final Landscape landscape;
    private final int rank;
    private final int width;
    private final Matrix basis;
    private final List<Cell> charts;
    private final Queue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.bound));

    BoxSearch(CutMaker maker, Landscape landscape) {
        this.maker = maker;
        this.landscape = landscape;
        basis = maker.subspace().basis();
        rank = landscape.sum.rank();
        width = basis.columns();
        charts = Cell.charts(rank, width);
        open.addAll(charts);
    }

    boolean isComplete() {
        return open.isEmpty();
    }

    /** Goes on until it is complete or the budget ends; or until a cut cannot be made, and then returns why. */
    Optional<CutMaker.Outcome> run(double target, double margin) {
        while (!open.isEmpty() && landscape.meter.mayContinue()) {
            long size = Math.min(Math.min(LARGEST_BATCH, landscape.meter.boxesLeft()), 1 + open.size() / SHARE);
            List<Cell> batch = Stream.generate(open::remove).limit(size).toList();
            BoxProgram.Finding[] findings = new BoxProgram.Finding[batch.size()];
            landscape.context.parallelRanges(findings.length, GRAIN, (from, to) -> {
                BoxProgram program = new BoxProgram(maker.pool(), rank, width);
                for (int k = from; k < to; k++) {
                    findings[k] = program.assess(batch.get(k), target, margin);
                }
            });
            for (int k = 0; k < findings.length; k++) {
                Optional<CutMaker.Outcome> obstacle = settle(batch.get(k), findings[k], target);
                if (obstacle.isPresent()) {
                    open.addAll(batch.subList(k + 1, batch.size()));
                    return obstacle;
                }
            }
            landscape.meter.countBoxes(findings.length);
        }
        return Optional.empty();
    }

    /** Leaves a box as a leaf, halves it, or makes a cut and puts it back. */
    private Optional<CutMaker.Outcome> settle(Cell cell, BoxProgram.Finding finding, double target) {
        cell.assess(finding.bound(), finding.mixture());
        if (finding.bound() <= target) {
            return Optional.empty();
        }
        if (finding.uncovered().isEmpty() && cell.halfWidths[finding.entry()] > NARROWEST) {
            open.addAll(cell.halve(finding.entry()));
            return Optional.empty();
        }
        open.add(cell);
        if (finding.uncovered().isEmpty()) {
            return Optional.of(
                    new CutMaker.Stuck(finding.bound(), maker.subspace().point()));
        }
        // A cut for an earlier box of the batch may have covered this place too.
        return finding.uncovered()
                .filter(normals ->
                        landscape.meter.mayContinue() && maker.pool().least(CutMaker.projector(normals)) > target)
                .map(normals -> maker.cutAt(normals, target))
                .filter(outcome -> !(outcome instanceof CutMaker.Made));
    }

    /** Returns the boxes as they stand, with only the cuts that they use. */
    Covering covering() {
        Map<Integer, Integer> places = new LinkedHashMap<>();
        UnaryOperator<Covering.Leaf> renumbered = leaf -> {
            int[] cuts = new int[leaf.size()];
            double[] weights = new double[leaf.size()];
            Arrays.setAll(cuts, k -> places.computeIfAbsent(leaf.cut(k), unused -> places.size()));
            Arrays.setAll(weights, leaf::weight);
            return new Covering.Leaf(cuts, weights);
        };
        List<Covering.Chart> trees = new ArrayList<>();
        for (Cell chart : charts) {
            List<Covering.Box> boxes = new ArrayList<>();
            chart.list(renumbered, boxes);
            trees.add(new Covering.Chart(
                    Arrays.stream(chart.order, 0, rank).boxed().toList(), boxes));
        }
        return new Covering(
                basis,
                places.keySet().stream()
                        .map(cut -> maker.pool().cut(cut, width))
                        .toList(),
                trees);
    }
}
