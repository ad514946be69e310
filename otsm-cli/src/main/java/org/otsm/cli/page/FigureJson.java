package org.otsm.cli.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.otsm.api.Figure;
import org.otsm.api.linalg.Matrix;

/** Writes figures as the JSON that report.js draws. */
final class FigureJson {
    /** More points in a series add nothing that can be seen, and slow the page. */
    private static final int MOST_POINTS = 10_000;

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
            Matrix points = series.points();
            int[] usable = IntStream.range(0, points.rows())
                    .filter(i -> series.mark() == Figure.Mark.BARS
                            || (Double.isFinite(points.get(i, 0) + points.get(i, 1))
                                    && (figure.scales() != Figure.Scales.LOG_Y || points.get(i, 1) > 0)))
                    .toArray();
            int count = series.mark() == Figure.Mark.BARS ? usable.length : Math.min(usable.length, MOST_POINTS);
            write(
                    series,
                    IntStream.range(0, count)
                            .map(k -> usable[(int) ((long) k * usable.length / count)])
                            .toArray(),
                    json);
            if (count < usable.length) {
                caption.append(
                        " Of the " + usable.length + " points of \"" + series.name() + "\", " + count + " are drawn.");
            }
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
                    new double[] {series.points().get(i, 0), series.points().get(i, 1)}, 0, 2);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeTexts(String name, List<String> texts, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}
