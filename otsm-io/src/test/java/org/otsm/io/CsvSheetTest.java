package org.otsm.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        StringWriter out = new StringWriter();

        CsvSheet.write(sheet, out, threads);

        String rows = IntStream.range(0, ROWS)
                .mapToObj(i -> "\"'=a," + i + "\"," + i + ".5,NA\n")
                .collect(Collectors.joining());
        assertThat(out.toString().equals("id,x,y\n" + rows)).isTrue();
    }
}
