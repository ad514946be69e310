package org.otsm.cli.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.otsm.api.Figure;
import org.otsm.api.linalg.Matrix;

/** Writes figures as the JSON that report.js draws. */
final class FigureJson {
    /** More points in a series add nothing that can be seen, and slow the page. */
    private static final int MOST_POINTS = 10_000;

    /** More digits place no point better, and only lengthen the page. */
    private static final MathContext DIGITS = new MathContext(11);

    private FigureJson() {}

    /** Returns text that is safe within a script element, as it holds no {@code <}. */
    static String of(List<Figure> figures) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartArray();
            for (Figure figure : figures) {
                write(figure, json);
            }
            json.writeEndArray();
        }
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(Figure figure, JsonGenerator json) throws IOException {
        StringBuilder caption = new StringBuilder(figure.caption());
        json.writeStartObject();
        json.writeStringField("title", figure.title());
        json.writeStringField("scales", figure.scales().name().toLowerCase(Locale.ROOT));
        writeTexts("axes", figure.axes(), json);
        json.writeArrayFieldStart("series");
        for (Figure.Series series : figure.series()) {
            int together = series.mark() == Figure.Mark.SEGMENTS || series.mark() == Figure.Mark.INTERVALS ? 2 : 1;
            int[] usable = IntStream.range(0, series.points().rows() / together)
                    .filter(k -> series.mark() == Figure.Mark.BARS
                            || IntStream.range(together * k, together * (k + 1))
                                    .allMatch(i -> canBeDrawn(figure, series.points(), i)))
                    .toArray();
            int count = series.mark() == Figure.Mark.BARS ? usable.length : Math.min(usable.length, MOST_POINTS);
            write(
                    series,
                    IntStream.range(0, together * count)
                            .map(k -> together * usable[(int) ((long) (k / together) * usable.length / count)]
                                    + k % together)
                            .toArray(),
                    json);
            if (count < usable.length) {
                caption.append(" Of the " + usable.length + (together == 1 ? " points" : " lines") + " of \""
                        + series.name() + "\", " + count + " are drawn.");
            }
        }
        json.writeEndArray();
        json.writeArrayFieldStart("images");
        for (Figure.Image image : figure.images()) {
            write(image, json);
        }
        json.writeEndArray();
        json.writeStringField("caption", caption.toString().strip());
        json.writeEndObject();
    }

    private static void write(Figure.Series series, int[] drawn, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", series.name());
        json.writeStringField("mark", series.mark().name().toLowerCase(Locale.ROOT));
        writeTexts(
                "labels",
                series.labels().isEmpty()
                        ? List.of()
                        : Arrays.stream(drawn).mapToObj(series.labels()::get).toList(),
                json);
        json.writeArrayFieldStart("points");
        for (int i : drawn) {
            json.writeArray(
                    IntStream.range(0, series.points().columns())
                            .mapToDouble(j -> rounded(series.points().get(i, j)))
                            .toArray(),
                    0,
                    series.points().columns());
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static double rounded(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value;
    }

    private static boolean canBeDrawn(Figure figure, Matrix points, int row) {
        return IntStream.range(0, points.columns()).allMatch(j -> Double.isFinite(points.get(row, j)))
                && (figure.scales() != Figure.Scales.LOG_Y || points.get(row, 1) > 0);
    }

    private static void write(Figure.Image image, JsonGenerator json) throws IOException {
        double[] values = Arrays.stream(image.pixels().toRows())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        byte[] greys = new byte[values.length];
        for (int k = 0; k < values.length; k++) {
            greys[k] = (byte) Math.round(255 * (values[k] - range.getMin()) / (range.getMax() - range.getMin()));
        }
        json.writeStartObject();
        json.writeStringField("label", image.label());
        json.writeNumberField("x", image.x());
        json.writeNumberField("y", image.y());
        json.writeNumberField("width", image.pixels().columns());
        json.writeBinaryField("greys", greys);
        json.writeEndObject();
    }

    private static void writeTexts(String name, List<String> texts, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}
