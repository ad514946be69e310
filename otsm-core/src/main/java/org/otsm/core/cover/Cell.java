package org.otsm.core.cover;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.model.Covering;

/** A box of the search: a node of a chart's tree. The entries of V are counted by rows. */
final class Cell {
    /** The chart's r pivots, and then its other coordinates. */
    final int[] order;

    final double[] centre;
    final double[] halfWidths;

    /** The lowest estimate so far of f in this box. */
    double bound = Double.POSITIVE_INFINITY;

    /** Its own mixture, or else its parent's. */
    Covering.Leaf mixture;

    private boolean assessed;
    private int entry;
    private List<Cell> halves = List.of();

    private Cell(int[] order, double[] centre, double[] halfWidths, Covering.Leaf mixture) {
        this.order = order;
        this.centre = centre;
        this.halfWidths = halfWidths;
        this.mixture = mixture;
    }

    /** Returns the whole box of every chart. */
    static List<Cell> charts(int rank, int width) {
        double[] ones = new double[rank * (width - rank)];
        Arrays.fill(ones, 1);
        return IntStream.range(0, 1 << width)
                .filter(pivots -> Integer.bitCount(pivots) == rank)
                .mapToObj(pivots -> IntStream.range(0, width)
                        .boxed()
                        .sorted(Comparator.comparingInt(a -> ~(pivots >> a) & 1))
                        .mapToInt(a -> a)
                        .toArray())
                .map(order -> new Cell(
                        order, new double[ones.length], ones, new Covering.Leaf(new int[] {0}, new double[] {1})))
                .toList();
    }

    void assess(double estimate, Covering.Leaf best) {
        assessed = true;
        bound = Math.min(bound, estimate);
        mixture = best;
    }

    List<Cell> halve(int chosen) {
        entry = chosen;
        double[] narrower = halfWidths.clone();
        narrower[chosen] /= 2;
        halves = List.of(half(narrower, -1), half(narrower, 1));
        return halves;
    }

    private Cell half(double[] narrower, int side) {
        Cell half = new Cell(order, centre.clone(), narrower, mixture);
        half.centre[entry] += side * narrower[entry];
        half.bound = bound;
        return half;
    }

    /** Lists this box and all within it, as a {@link Covering.Chart} does. */
    void list(UnaryOperator<Covering.Leaf> renumbered, List<Covering.Box> boxes) {
        if (halves.isEmpty() || !(halves.get(0).assessed || halves.get(1).assessed)) {
            boxes.add(renumbered.apply(mixture));
            return;
        }
        boxes.add(new Covering.Halved(entry));
        halves.forEach(half -> half.list(renumbered, boxes));
    }
}
