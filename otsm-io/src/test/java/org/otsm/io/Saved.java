package org.otsm.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.otsm.api.linalg.Matrix;

/** A random table, and the ways in which people save one. */
record Saved(List<String> columns, List<String> ids, Matrix values) {
    static Saved random(Random random) {
        List<String> words = List.of("größe", "leaf area", "pH", "a,b", "x;y", "say \"so\"", "€", "Na", "1d");
        int width = 2 + random.nextInt(6);
        int rows = 6 + random.nextInt(150);
        List<String> columns = IntStream.range(0, width)
                .mapToObj(j -> words.get(random.nextInt(words.size())) + j + "v")
                .toList();
        boolean numbered = random.nextBoolean();
        List<String> ids = IntStream.range(0, rows)
                .mapToObj(i -> numbered ? "" + (i + 1) : "café " + i)
                .toList();
        double scale = Math.pow(10, random.nextInt(20) - 10);
        return new Saved(columns, ids, Matrix.of(rows, width, (i, j) -> random.nextGaussian() * scale));
    }

    byte[] text(Random random) throws IOException {
        String delimiter = pick(random, ",", ";", "\t", " ", "  ", "|");
        boolean blanks = delimiter.isBlank() && !delimiter.equals("\t");
        boolean comma = !delimiter.equals(",") && random.nextBoolean();
        boolean quoteAll = random.nextInt(4) == 0;
        String style = pick(random, "id", "write.csv", "write.table", "pandas");
        String trailing = blanks || style.equals("write.table") ? "" : delimiter.repeat(random.nextInt(3));
        UnaryOperator<String> quoted = cell ->
                quoteAll || cell.matches(".*[\" ;|].*") || cell.contains(delimiter) || (cell.isEmpty() && blanks)
                        ? '"' + cell.replace("\"", "\"\"") + '"'
                        : cell;
        Function<Stream<String>, String> line =
                cells -> cells.map(quoted).collect(Collectors.joining(delimiter)) + trailing;
        List<String> lines = new ArrayList<>(random.nextInt(3) == 0 ? List.of("Survey of 2024", "") : List.of());
        List<String> lead = Map.of(
                        "id",
                        List.of("id"),
                        "write.csv",
                        List.of(""),
                        "write.table",
                        List.<String>of(),
                        "pandas",
                        List.of("", "id"))
                .get(style);
        lines.add(line.apply(Stream.concat(lead.stream(), columns.stream())));
        for (int i = 0; i < ids.size(); i++) {
            Stream<String> labels = style.equals("pandas") ? Stream.of("" + i, ids.get(i)) : Stream.of(ids.get(i));
            lines.add(line.apply(Stream.concat(
                    labels,
                    Arrays.stream(values.toRows()[i]).mapToObj(v -> comma ? ("" + v).replace('.', ',') : "" + v))));
            if (random.nextInt(40) == 0) {
                lines.add(pick(random, "", delimiter + delimiter));
            }
        }
        String encoding = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
        String mark = encoding.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";
        byte[] bytes =
                (mark + String.join(pick(random, "\n", "\r\n", "\r"), lines)).getBytes(Charset.forName(encoding));
        return random.nextInt(4) == 0 ? gzip(bytes) : bytes;
    }

    byte[] workbook(Random random) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("data");
            int top = 2 * random.nextInt(2);
            int left = random.nextInt(2);
            sheet.value(0, 0, top > 0 ? "Survey" : "");
            sheet.value(top, left, "id");
            for (int j = 0; j < columns.size(); j++) {
                sheet.value(top, left + 1 + j, columns.get(j));
                for (int i = 0; i < ids.size(); i++) {
                    sheet.value(top + 1 + i, left, ids.get(i));
                    sheet.value(top + 1 + i, left + 1 + j, values.get(i, j));
                }
            }
            workbook.newWorksheet("unused");
        }
        return bytes.toByteArray();
    }

    static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(UTF_8);
        return ByteBuffer.allocate(10 + header.length + data.length)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length, 0})
                .put(header)
                .put(data)
                .array();
    }

    byte[] npy(Random random) {
        boolean fortran = random.nextBoolean();
        boolean big = random.nextBoolean();
        ByteBuffer data = ByteBuffer.allocate(8 * values.rows() * values.columns())
                .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Arrays.stream((fortran ? values.transpose() : values).toRows())
                .flatMapToDouble(Arrays::stream)
                .forEach(data::putDouble);
        return npy(big ? ">f8" : "<f8", fortran, values.rows() + ", " + values.columns(), data.array());
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
