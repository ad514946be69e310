package org.otsm.api;

import java.util.List;
import java.util.function.IntToDoubleFunction;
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
        /** A bar for each point, named by its label. All series of the figure must be bars, with the same labels. */
        BARS
    }

    /**
     * Points that share a colour.
     *
     * @param name the entry in the legend
     * @param mark how they are drawn
     * @param points x and y in two columns; a point that is not finite is left out
     * @param labels a name for each point, shown on hover; or none
     */
    public record Series(String name, Mark mark, Matrix points, List<String> labels) {
        /** Checks the shapes. */
        public Series {
            if (points.columns() != 2 || (labels.size() != points.rows() && (!labels.isEmpty() || mark == Mark.BARS))) {
                throw new IllegalArgumentException("the series \"" + name
                        + "\" needs two columns, and a label for each row or, unless it is bars, for none");
            }
            labels = List.copyOf(labels);
        }
    }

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

    private Figure(String title, String caption, List<String> axes, Scales scales, List<Series> series) {
        this.title = title;
        this.caption = caption;
        this.axes = axes;
        this.scales = scales;
        this.series = series;
    }

    /** Returns a figure without series, given its title and the names of its axes. */
    public static Figure of(String title, String horizontal, String vertical) {
        return new Figure(title, "", List.of(horizontal, vertical), Scales.FREE, List.of());
    }

    /** Returns this figure with a sentence on how to read it. */
    public Figure withCaption(String text) {
        return new Figure(title, text, axes, scales, series);
    }

    /** Returns this figure with other scales. */
    public Figure withScales(Scales chosen) {
        return new Figure(title, caption, axes, chosen, series);
    }

    /** Returns this figure with a series of dots, drawn above the earlier series. */
    public Figure withPoints(String name, Matrix points, List<String> labels) {
        return with(new Series(name, Mark.POINTS, points, labels));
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
        return new Figure(
                title,
                caption,
                axes,
                scales,
                Stream.concat(series.stream(), Stream.of(added)).toList());
    }

    /** Returns the title. */
    public String title() {
        return title;
    }

    /** Returns the caption, which may be empty. */
    public String caption() {
        return caption;
    }

    /** Returns the names of the horizontal and the vertical axis. */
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
}
