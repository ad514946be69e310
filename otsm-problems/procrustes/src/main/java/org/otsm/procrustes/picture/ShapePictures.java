package org.otsm.procrustes.picture;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.procrustes.geometry.ThinPlate;

/**
 * Pictures of a mean shape in the plane or in space, and of changes to it.
 *
 * @param links the wireframe, as pairs of places
 */
public record ShapePictures(Matrix mean, List<String> names, List<List<Integer>> links, Context context) {
    /** The cells along a grid's longer side, and the segments of each cell's edge. */
    private static final int CELLS = 14;

    private static final int STEPS = 4;

    /** A spline on more landmarks takes seconds, and they would hide its grid. */
    private static final int MOST_FOR_GRID = 1000;

    /** A change is magnified until its largest move is about this share of the shape's extent. */
    private static final double VISIBLE = 0.07;

    private Figure frame(String title) {
        return mean.columns() == 3
                ? Figure.inSpace(title, "x", "y", "z")
                : Figure.of(title, "", "").withScales(Figure.Scales.EQUAL);
    }

    private Figure wired(Figure figure, String name, Matrix shape) {
        return links.isEmpty() ? figure : figure.withSegments(name, ends(shape, 0), ends(shape, 1));
    }

    private Matrix ends(Matrix shape, int end) {
        return Matrix.of(
                links.size(), shape.columns(), (k, j) -> shape.get(links.get(k).get(end), j));
    }

    /** Takes each landmark's kind, such as a semilandmark. */
    public Figure meanShape(List<String> kinds) {
        return wired(frame("Mean shape"), "", mean)
                .withGroups(mean, names, kinds, Figure.Mark.LABELLED)
                .withCaption("The mean of all specimens, with its landmarks' names.");
    }

    /** Returns the picture of a change, magnified if it is too small to see. The subject starts the caption. */
    public Figure change(String title, String subject, Matrix change) {
        double extent = IntStream.range(0, mean.columns())
                .mapToDouble(j -> range(j).getMax() - range(j).getMin())
                .max()
                .orElseThrow();
        long times = Math.max(1, Math.min(100, (long) (VISIBLE * extent / change.largestEntry())));
        Matrix target = mean.plus((double) times, change);
        String caption = subject + (times == 1 ? "" : ", magnified " + times + " times");
        if (mean.columns() == 3 || mean.rows() > MOST_FOR_GRID) {
            return wired(frame(title), "", mean)
                    .withPoints("mean", mean, names)
                    .withSegments("displacement", mean, target)
                    .withCaption(caption + ". Each line starts at the mean's landmark.");
        }
        return wired(grid(frame(title), target, extent / CELLS), "shape", target)
                .withPoints("shape", target, names)
                .withCaption(caption + ". The grid is square on the mean.");
    }

    private DoubleSummaryStatistics range(int axis) {
        return IntStream.range(0, mean.rows())
                .mapToDouble(k -> mean.get(k, axis))
                .summaryStatistics();
    }

    private Figure grid(Figure figure, Matrix target, double cell) {
        List<double[]> from = new ArrayList<>();
        List<double[]> to = new ArrayList<>();
        int[] cells = IntStream.range(0, 2)
                .map(j -> (int) Math.ceil((range(j).getMax() - range(j).getMin()) / cell) + 1)
                .toArray();
        double[] corner = IntStream.range(0, 2)
                .mapToDouble(j -> (range(j).getMax() + range(j).getMin() - cells[j] * cell) / 2)
                .toArray();
        for (int along = 0; along < 2; along++) {
            for (int line = 0; line <= cells[1 - along]; line++) {
                for (int step = 0; step < STEPS * cells[along]; step++) {
                    double[] point = corner.clone();
                    point[1 - along] += line * cell;
                    point[along] += step * cell / STEPS;
                    from.add(point.clone());
                    point[along] += cell / STEPS;
                    to.add(point);
                }
            }
        }
        Matrix bent = new ThinPlate(mean, context)
                .map(
                        target,
                        Matrix.ofRows(Stream.concat(from.stream(), to.stream()).toArray(double[][]::new)));
        return figure.withSegments("", bent.rowRange(0, from.size()), bent.rowRange(from.size(), bent.rows()));
    }
}
