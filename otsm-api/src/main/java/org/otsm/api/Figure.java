package org.otsm.api;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;

/** The description of a chart. The command line draws it in report.html. Immutable. */
public final class Figure {
    /** How a series is drawn. */
    public enum Mark {
        /** A dot for each point. */
        POINTS,
        /** A line through the points. */
        LINE,
        /** A bar for each point, named by its label. All series of the figure must be bars, with the same labels, or their intervals. */
        BARS,
        /**
         * A dot for each point, with its label printed beside it where there is room.
         *
         * @since 0.2.0
         */
        LABELLED,
        /**
         * A line from the first point to the second, from the third to the fourth, and so on.
         *
         * @since 0.2.0
         */
        SEGMENTS,
        /**
         * As segments, with caps: the error bars of the series before.
         *
         * @since 0.2.0
         */
        INTERVALS
    }

    /**
     * Points that share a colour and a symbol.
     *
     * @param name the entry in the legend
     * @param mark how they are drawn
     * @param points x and y in two columns, and in space z in a third; a point that is not finite is left out
     * @param labels a name for each point, shown on hover; or none
     */
    public record Series(String name, Mark mark, Matrix points, List<String> labels) {
        /** Checks the shapes. */
        public Series {
            if (points.columns() < 2
                    || points.columns() > 3
                    || (labels.size() != points.rows() && (!labels.isEmpty() || mark == Mark.BARS))) {
                throw new IllegalArgumentException("the series \"" + name
                        + "\" needs a column for each axis, and a label for each row or, unless it is bars, for none");
            }
            labels = List.copyOf(labels);
        }
    }

    /**
     * A small picture in shades of grey, from black at its least value to white at its greatest.
     *
     * @param label printed below it
     * @param pixels by rows, from the top
     * @param x where its centre lies; its longer side is one unit of the axes
     * @param y likewise
     * @since 0.2.0
     */
    public record Image(String label, Matrix pixels, double x, double y) {}

    /** How the axes are scaled. */
    public enum Scales {
        /** Each to its own data. */
        FREE,
        /** A unit is equally long on both, as shapes need. */
        EQUAL,
        /** The vertical one is logarithmic. */
        LOG_Y
    }

    private final String title;
    private final String caption;
    private final List<String> axes;
    private final Scales scales;
    private final List<Series> series;
    private final List<Image> images;

    private Figure(
            String title, String caption, List<String> axes, Scales scales, List<Series> series, List<Image> images) {
        this.images = images;
        this.title = title;
        this.caption = caption;
        this.axes = axes;
        this.scales = scales;
        this.series = series;
    }

    /** Returns a figure without series, given its title and the names of its axes. If both are empty, no axes are drawn. */
    public static Figure of(String title, String horizontal, String vertical) {
        return new Figure(title, "", List.of(horizontal, vertical), Scales.FREE, List.of(), List.of());
    }

    /**
     * Returns a figure in three dimensions, with equal scales, which its reader can turn. It takes points, lines and segments.
     *
     * @since 0.2.0
     */
    public static Figure inSpace(String title, String x, String y, String z) {
        return new Figure(title, "", List.of(x, y, z), Scales.EQUAL, List.of(), List.of());
    }

    /** Returns this figure with a sentence on how to read it. */
    public Figure withCaption(String text) {
        return new Figure(title, text, axes, scales, series, images);
    }

    /** Returns this figure with other scales. */
    public Figure withScales(Scales chosen) {
        return new Figure(title, caption, axes, chosen, series, images);
    }

    /** Returns this figure with a series of dots, drawn above the earlier series. */
    public Figure withPoints(String name, Matrix points, List<String> labels) {
        return with(new Series(name, Mark.POINTS, points, labels));
    }

    /**
     * As {@link #withPoints}, and prints as many labels as do not collide, those of outlying points first. With an empty name they are rings
     * around points of other series.
     *
     * @since 0.2.0
     */
    public Figure withLabelledPoints(String name, Matrix points, List<String> labels) {
        return with(new Series(name, Mark.LABELLED, points, labels));
    }

    /**
     * Returns this figure with a series of dots for each group, in the groups' alphabetical order.
     *
     * @param groups each point's group
     * @param mark {@link Mark#POINTS} or {@link Mark#LABELLED}
     * @since 0.2.0
     */
    public Figure withGroups(Matrix points, List<String> labels, List<String> groups, Mark mark) {
        if (groups.size() != points.rows() || labels.size() != points.rows()) {
            throw new IllegalArgumentException("each of the " + points.rows() + " points needs a label and a group");
        }
        Figure figure = this;
        for (Map.Entry<String, List<Integer>> group : IntStream.range(0, groups.size())
                .boxed()
                .collect(Collectors.groupingBy(groups::get, TreeMap::new, Collectors.toList()))
                .entrySet()) {
            List<Integer> rows = group.getValue();
            figure = figure.with(new Series(
                    group.getKey(),
                    mark,
                    Matrix.of(rows.size(), points.columns(), (i, j) -> points.get(rows.get(i), j)),
                    rows.stream().map(labels::get).toList()));
        }
        return figure;
    }

    /**
     * Returns this figure with a line from each row of one matrix to that row of another. With an empty name they are grey, as a background.
     *
     * @since 0.2.0
     */
    public Figure withSegments(String name, Matrix from, Matrix to) {
        return with(new Series(
                name,
                Mark.SEGMENTS,
                Matrix.of(2 * from.rows(), from.columns(), (i, j) -> (i % 2 == 0 ? from : to).get(i / 2, j)),
                List.of()));
    }

    /**
     * Returns this figure with error bars on its last series, given their ends by the points' places. A figure of bars may have no other series.
     *
     * @since 0.2.0
     */
    public Figure withIntervals(IntToDoubleFunction lower, IntToDoubleFunction upper) {
        if (series.isEmpty() || (series.size() > 1 && series.get(0).mark() == Mark.BARS)) {
            throw new IllegalStateException("intervals need a series before them, and only one if it is bars");
        }
        Series last = series.get(series.size() - 1);
        return with(new Series(
                last.name(),
                Mark.INTERVALS,
                Matrix.of(
                        2 * last.points().rows(),
                        2,
                        (i, j) -> j == 0
                                ? last.points().get(i / 2, 0)
                                : (i % 2 == 0 ? lower : upper).applyAsDouble(i / 2)),
                List.of()));
    }

    /**
     * Returns this figure with a picture, and with equal scales.
     *
     * @since 0.2.0
     */
    public Figure withImage(Image image) {
        return new Figure(
                title,
                caption,
                axes,
                Scales.EQUAL,
                series,
                Stream.concat(images.stream(), Stream.of(image)).toList());
    }

    /** Returns this figure with a line. */
    public Figure withLine(String name, Matrix points) {
        return with(new Series(name, Mark.LINE, points, List.of()));
    }

    /** Returns this figure with a bar for each label, given its height by its place. */
    public Figure withBars(String name, List<String> labels, IntToDoubleFunction heights) {
        return with(new Series(
                name, Mark.BARS, Matrix.of(labels.size(), 2, (i, j) -> j == 0 ? i : heights.applyAsDouble(i)), labels));
    }

    /** Returns this figure with the outline of a circle about the origin. */
    public Figure withCircle(String name, double radius) {
        int sides = 120;
        return withLine(
                name, Matrix.of(sides + 1, 2, (i, j) -> radius * Math.sin(2 * Math.PI * i / sides + j * Math.PI / 2)));
    }

    private Figure with(Series added) {
        if (added.points().columns() != axes.size()) {
            throw new IllegalArgumentException(
                    "the series \"" + added.name() + "\" needs a column for each of the " + axes.size() + " axes");
        }
        return new Figure(
                title,
                caption,
                axes,
                scales,
                Stream.concat(series.stream(), Stream.of(added)).toList(),
                images);
    }

    /** Returns the title. */
    public String title() {
        return title;
    }

    /** Returns the caption, which may be empty. */
    public String caption() {
        return caption;
    }

    /** Returns the names of the horizontal and the vertical axis, and in space of the third. */
    public List<String> axes() {
        return axes;
    }

    /** Returns how the axes are scaled. */
    public Scales scales() {
        return scales;
    }

    /** Returns the series. */
    public List<Series> series() {
        return series;
    }

    /**
     * Returns the pictures.
     *
     * @since 0.2.0
     */
    public List<Image> images() {
        return images;
    }
}
