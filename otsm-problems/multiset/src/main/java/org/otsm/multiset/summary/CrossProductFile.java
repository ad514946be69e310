package org.otsm.multiset.summary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.multiset.read.Footprint;
import org.otsm.multiset.read.Variables;

/** The file of saved cross-products, as docs/cross-products.md describes it. Every version that was released stays readable. */
public final class CrossProductFile {
    private static final byte[] MARK = "\211OTSMXP\n".getBytes(ISO_8859_1);
    private static final int VERSION = 1;
    private static final int LONGEST_NAME = 1 << 22;

    private CrossProductFile() {}

    public static boolean readsMark(InputStream in) throws IOException {
        return Arrays.equals(in.readNBytes(MARK.length), MARK);
    }

    public static void write(ProductSums products, OutputStream bytes) throws IOException {
        CRC32 checksum = new CRC32();
        DataOutputStream out = new DataOutputStream(new CheckedOutputStream(bytes, checksum));
        out.write(MARK);
        out.writeInt(VERSION);
        out.writeLong(products.count());
        out.writeInt(products.variables.blocks().count());
        for (Map.Entry<String, List<String>> block :
                products.variables.byBlock().entrySet()) {
            writeName(block.getKey(), out);
            out.writeInt(block.getValue().size());
            for (String name : block.getValue()) {
                writeName(name, out);
            }
        }
        int width = products.origins.length;
        double[] column = new double[width];
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * width);
        for (int j = 0; j < width; j++) {
            out.writeLong(products.observed(j));
            out.writeDouble(products.origins[j]);
            out.writeDouble(products.offsets[j]);
            products.centred().copyColumn(j, column);
            buffer.asDoubleBuffer().put(column, 0, j + 1);
            out.write(buffer.array(), 0, Double.BYTES * (j + 1));
        }
        out.writeInt((int) checksum.getValue());
        out.flush();
    }

    private static void writeName(String name, DataOutputStream out) throws IOException {
        byte[] text = name.getBytes(UTF_8);
        out.writeInt(text.length);
        out.write(text);
    }

    public static ProductSums read(InputStream bytes, String source) {
        CRC32 checksum = new CRC32();
        DataInputStream in = new DataInputStream(new CheckedInputStream(bytes, checksum));
        try {
            if (!readsMark(in)) {
                throw new InputException(
                        source + ": these are not saved cross-products; write them with otsm crossproducts");
            }
            int version = in.readInt();
            if (version != VERSION) {
                throw new InputException(source + ": this is format version " + version
                        + ", but this release reads version " + VERSION + "; use a later release");
            }
            long count = in.readLong();
            ProductSums products = readValues(in, readVariables(in), count);
            require((int) checksum.getValue() == in.readInt() && in.read() < 0, "its checksum does not fit");
            return products;
        } catch (IOException e) {
            throw new InputException(
                    source + ": the file is cut short or damaged"
                            + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")") + "; copy it again",
                    e);
        }
    }

    private static Variables readVariables(DataInputStream in) throws IOException {
        List<String> blocks = new ArrayList<>();
        List<List<String>> names = new ArrayList<>();
        for (int left = readCount(in); left > 0; left--) {
            blocks.add(readName(in));
            List<String> own = new ArrayList<>();
            for (int size = readCount(in); size > 0; size--) {
                own.add(readName(in));
            }
            names.add(own);
        }
        return Variables.of(blocks, names);
    }

    private static ProductSums readValues(DataInputStream in, Variables variables, long count) throws IOException {
        int width = variables.names().size();
        InputException.requireMemory(
                "the cross-products of " + width + " variables",
                8.0 * width * width,
                () -> Footprint.ofAnyAnalysis(variables.blocks(), Long.MAX_VALUE));
        long[] observed = new long[width];
        double[] origins = new double[width];
        double[] offsets = new double[width];
        MatrixBuffer centred = MatrixBuffer.zeros(width, width);
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * width);
        for (int j = 0; j < width; j++) {
            observed[j] = in.readLong();
            origins[j] = in.readDouble();
            offsets[j] = in.readDouble();
            require(
                    observed[j] >= 0 && observed[j] <= count && Double.isFinite(origins[j] + offsets[j]),
                    "a count or a mean is impossible");
            in.readFully(buffer.array(), 0, Double.BYTES * (j + 1));
            buffer.asDoubleBuffer().get(centred.column(j), 0, j + 1);
            for (int i = 0; i < j; i++) {
                centred.set(j, i, centred.get(i, j));
            }
        }
        return new ProductSums(variables, count, origins, offsets, observed, centred.freeze());
    }

    private static int readCount(DataInputStream in) throws IOException {
        int count = in.readInt();
        require(count > 0, "a count is not positive");
        return count;
    }

    private static String readName(DataInputStream in) throws IOException {
        int length = in.readInt();
        require(length >= 0 && length <= LONGEST_NAME, "a name has an impossible length");
        return new String(in.readNBytes(length), UTF_8);
    }

    private static void require(boolean condition, String problem) throws IOException {
        if (!condition) {
            throw new IOException(problem);
        }
    }
}
