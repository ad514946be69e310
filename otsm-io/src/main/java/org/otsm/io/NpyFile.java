package org.otsm.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** An open NumPy array file, of any version, byte order, memory order and real number type. */
final class NpyFile implements AutoCloseable {
    private static final int LONGEST_HEADER = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[iu][1248]|b1)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,200})\\)");

    /** The number of entries that are read at a time. */
    private static final int CHUNK = 1 << 17;

    private record Header(long length, ByteOrder byteOrder, String type, boolean fortran, List<Integer> shape) {
        int entryBytes() {
            return type.charAt(1) - '0';
        }
    }

    private final Source source;
    private final Header header;
    private final RandomAccessFile file;
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    NpyFile(Source source) {
        this.source = source;
        if (source.format() != Inputs.Format.NPY) {
            throw source.error("this is not a NumPy .npy file; write it with numpy.save");
        }
        header = parse(source.head(12 + LONGEST_HEADER));
        File expanded = source.expanded().toFile();
        double claimed = header.shape().stream().mapToDouble(n -> n).reduce(header.entryBytes(), (a, b) -> a * b);
        long held = expanded.length() - header.length();
        if (claimed != (double) held) {
            throw source.error(String.format(
                    Locale.ROOT,
                    "the header claims an array of shape %s, which needs %.0f bytes (%.0f MB), but the file holds %d; it is cut short or damaged, so save it again",
                    header.shape(),
                    claimed,
                    claimed / (1 << 20),
                    held));
        }
        try {
            file = new RandomAccessFile(expanded, "r");
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private Header parse(byte[] head) {
        ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(head, 12)).order(ByteOrder.LITTLE_ENDIAN);
        int start = fields.get(6) == 1 ? 10 : 12;
        long end = start + (start == 10 ? fields.getChar(8) : Integer.toUnsignedLong(fields.getInt(8)));
        if (end > head.length) {
            throw source.error(
                    "the .npy header is cut short, or longer than " + LONGEST_HEADER + " bytes; save the array again");
        }
        String text = new String(head, start, (int) end - start, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!type.find() || !order.find() || !shape.find()) {
            throw source.error("the header " + Cells.quoted(text.strip())
                    + " describes no array of real numbers; save it with numpy.save(file, array.astype(float))");
        }
        List<Integer> sizes = new ArrayList<>();
        for (String size : Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .map(match -> match.group())
                .toList()) {
            double value = Double.parseDouble(size);
            if (value < 1 || value > 2e9) {
                throw source.error(
                        "the array has a side of " + size + ", but each must lie between 1 and 2,000,000,000");
            }
            sizes.add((int) value);
        }
        ByteOrder byteOrder = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new Header(end, byteOrder, type.group(2), order.group(1).equals("True"), List.copyOf(sizes));
    }

    List<Integer> shape() {
        return header.shape();
    }

    /** Returns how many slices along the first axis make a convenient chunk. */
    int slicesPerChunk() {
        return (int) Math.max(header.fortran() ? 256 : 32, CHUNK / sliceLength());
    }

    private long sliceLength() {
        return shape().stream().skip(1).mapToLong(n -> n).reduce(1, (a, b) -> a * b);
    }

    /**
     * Reads slices along the first axis into rows of {@code target}, whose columns are the other axes flattened in the
     * file's own order.
     */
    void read(int first, int count, MatrixBuffer target, int row) {
        int width = target.columns();
        if (header.fortran()) {
            for (int j = 0; j < width; j++) {
                load((long) j * shape().get(0) + first, count);
                decode(0, 1, target.column(j), row, count);
            }
        } else {
            load((long) first * width, Math.multiplyExact(count, width));
            for (int j = 0; j < width; j++) {
                decode(j, width, target.column(j), row, count);
            }
        }
    }

    /** Returns a buffer for one chunk of slices. */
    MatrixBuffer chunk() {
        long width = sliceLength();
        int rows = Math.min(shape().get(0), slicesPerChunk());
        if (width > Lines.MOST_COLUMNS) {
            throw source.error(
                    "a row of the array has " + width + " entries, but at most " + Lines.MOST_COLUMNS + " are read");
        }
        InputException.requireMemory(
                source.label() + ": reading the array", 16.0 * rows * width, () -> 48.0 * shape().get(0) * width);
        return MatrixBuffer.zeros(rows, (int) width);
    }

    void forEachMatrix(Consumer<Matrix> sink) {
        if (shape().size() != 3) {
            throw source.error("the array has shape " + shape() + ", but three dimensions are needed");
        }
        int rows = shape().get(1);
        int columns = shape().get(2);
        MatrixBuffer chunk = chunk();
        for (int first = 0; first < shape().get(0); first += chunk.rows()) {
            int count = Math.min(chunk.rows(), shape().get(0) - first);
            if (header.fortran()) {
                read(first, count, chunk, 0);
                IntStream.range(0, count)
                        .forEach(slice ->
                                sink.accept(Matrix.of(rows, columns, (i, j) -> chunk.get(slice, j * rows + i))));
                continue;
            }
            load((long) first * rows * columns, Math.multiplyExact(count, rows * columns));
            for (int slice = 0; slice < count; slice++) {
                MatrixBuffer matrix = MatrixBuffer.zeros(rows, columns);
                for (int j = 0; j < columns; j++) {
                    decode(slice * rows * columns + j, columns, matrix.column(j), 0, rows);
                }
                sink.accept(matrix.freeze());
            }
        }
    }

    private void load(long entry, int count) {
        int length = Math.multiplyExact(count, header.entryBytes());
        if (bytes.capacity() < length) {
            bytes = ByteBuffer.allocate(length).order(header.byteOrder());
        }
        try {
            file.seek(header.length() + entry * header.entryBytes());
            file.readFully(bytes.array(), 0, length);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private void decode(int first, int stride, double[] target, int row, int count) {
        ByteBuffer from = bytes;
        // Nearly every large array is of doubles, and a loop of their own reads them several times faster.
        if (header.type().equals("f8")) {
            for (int k = 0; k < count; k++) {
                target[row + k] = from.getDouble(8 * (first + k * stride));
            }
            return;
        }
        IntToDoubleFunction entry =
                switch (header.type()) {
                    case "f4" -> k -> from.getFloat(4 * k);
                    case "f2" -> k -> half(from.getChar(2 * k));
                    case "i8" -> k -> (double) from.getLong(8 * k);
                    case "i4" -> k -> from.getInt(4 * k);
                    case "i2" -> k -> from.getShort(2 * k);
                    case "i1" -> k -> from.get(k);
                    case "u8" -> k -> 2.0 * (double) (from.getLong(8 * k) >>> 1) + (double) (from.getLong(8 * k) & 1);
                    case "u4" -> k -> (double) Integer.toUnsignedLong(from.getInt(4 * k));
                    case "u2" -> k -> from.getChar(2 * k);
                    default -> k -> Byte.toUnsignedInt(from.get(k));
                };
        for (int k = 0; k < count; k++) {
            target[row + k] = entry.applyAsDouble(first + k * stride);
        }
    }

    private static double half(int bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double size = exponent == 31
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? fraction : fraction + 1024), Math.max(1, exponent) - 25);
        return bits >= 0x8000 ? -size : size;
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
