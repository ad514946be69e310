package org.otsm.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.Report;

class CsvSheetTest {
    private static final int ROWS = 110_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aLongTableKeepsItsOrderThoughItsProducerReusesTheRow(int threads) throws IOException {
        List<Object> row = Arrays.asList(new Object[3]);
        Report.Sheet sheet = new Report.Sheet(
                "long",
                List.of("id", "x", "y"),
                sink -> IntStream.range(0, ROWS).forEach(i -> {
                    row.set(0, "=a," + i);
                    row.set(1, i + 0.5);
                    row.set(2, Double.NaN);
                    sink.accept(row);
                }));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        CsvSheet.write(sheet, out, threads);

        String rows = IntStream.range(0, ROWS)
                .mapToObj(i -> "\"'=a," + i + "\"," + i + ".5,NA\n")
                .collect(Collectors.joining());
        assertThat(out.toString(UTF_8).equals("id,x,y\n" + rows)).isTrue();
    }

    @Test
    void textIsQuotedWhereAReaderWouldSplitItOrPassItOver() throws IOException {
        List<List<?>> rows =
                List.of(List.of("#1", "#2", "a\"b"), List.of("x\ny", "", "größe"), List.of(""), List.of(1e-9, 7, -0.0));
        StringWriter out = new StringWriter();

        CsvSheet.write(new Report.Sheet("t", List.of("a,b"), rows::forEach), out);

        assertThat(out).hasToString("\"a,b\"\n\"#1\",#2,\"a\"\"b\"\n\"x\ny\",,größe\n\"\"\n1.0E-9,7,-0.0\n");
    }
}
