package org.otsm.cryoem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;

/** An MRC stack or volume, read one section at a time. Only what the data need is asked of the header. */
final class MrcFile {
    private static final int HEADER = 1024;
    private static final int WIDEST = 1 << 14;
    private static final Map<Integer, Integer> BYTES_BY_MODE = Map.of(0, 1, 1, 2, 2, 4, 6, 2, 12, 2);

    private final Path name;
    private final File file;
    private final ByteBuffer header;
    private final int mode;
    private final int sectionBytes;
    private final long start;

    MrcFile(Inputs inputs, Path name, Consumer<String> warnings) {
        this.name = name;
        file = inputs.binary(name).toFile();
        if (file.length() < HEADER) {
            throw error("the file is truncated: it has " + file.length() + " bytes, and an MRC header alone has "
                    + HEADER + "; copy it again");
        }
        header = ordered(bytes(0, HEADER))
                .orElseThrow(
                        () -> error(
                                "this is not an MRC file, as its header gives no possible size; if it is compressed, unpack it"));
        mode = header.getInt(12);
        if (!BYTES_BY_MODE.containsKey(mode)) {
            throw error("MRC mode " + mode + " is not read; convert the images to mode 2, which is 32-bit floats");
        }
        if (header.getInt(0) != header.getInt(4)) {
            throw error("the images are " + header.getInt(0) + " x " + header.getInt(4)
                    + " pixels, but must be square; crop them");
        }
        sectionBytes = size() * size() * BYTES_BY_MODE.getOrDefault(mode, 0);
        start = HEADER + Integer.toUnsignedLong(header.getInt(92));
        long needed = start + (long) count() * sectionBytes;
        if (file.length() < needed) {
            throw error("the stack is truncated: its header announces " + count() + " images of " + size() + " x "
                    + size() + " in " + needed + " bytes, but it has " + file.length() + ", enough for "
                    + Math.max(0, file.length() - start) / sectionBytes + "; copy it again");
        }
        if (file.length() > needed) {
            warnings.accept(name + ": " + (file.length() - needed) + " bytes follow the " + count()
                    + " images that the header announces, and were passed over");
        }
    }

    /** Returns whether a file is named as MRC files are, or starts as they do. */
    static boolean isMrc(Inputs inputs, Path name) {
        try (InputStream in = new FileInputStream(inputs.binary(name).toFile())) {
            return name.toString().matches("(?i).*\\.(mrcs?|map)(\\.gz)?")
                    || ordered(ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(16), 16)))
                            .isPresent();
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** The machine stamp is often zero or wrong, but the sizes are possible in one byte order only. */
    private static Optional<ByteBuffer> ordered(ByteBuffer bytes) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .map(order -> bytes.duplicate().order(order))
                .filter(h -> IntStream.of(h.getInt(0), h.getInt(4)).allMatch(side -> side > 0 && side <= WIDEST)
                        && h.getInt(8) > 0
                        && h.getInt(12) >= 0
                        && h.getInt(12) < 256)
                .findFirst();
    }

    int size() {
        return header.getInt(0);
    }

    int count() {
        return header.getInt(8);
    }

    /** Returns the size of a pixel in ångström, or 1 if the cell is empty. */
    double pixelSize() {
        double pixel = header.getFloat(40) / (header.getInt(28) > 0 ? header.getInt(28) : size());
        return pixel > 0 && Double.isFinite(pixel) ? pixel : 1;
    }

    Matrix section(int index) {
        ByteBuffer data =
                bytes(start + (long) index * sectionBytes, sectionBytes).order(header.order());
        int size = size();
        Matrix section = Matrix.of(size, size, (y, x) -> value(data, y * size + x));
        if (!Double.isFinite(section.largestEntry())) {
            throw error("image " + (index + 1) + " has a pixel that is not a finite number; remove that image");
        }
        return section;
    }

    private double value(ByteBuffer data, int place) {
        return switch (mode) {
            // The standard has signed bytes, but older programs wrote unsigned ones, as their largest value shows.
            case 0 -> header.getFloat(80) > Byte.MAX_VALUE ? Byte.toUnsignedInt(data.get(place)) : data.get(place);
            case 1 -> data.getShort(2 * place);
            case 6 -> data.getChar(2 * place);
            case 12 -> half(data.getShort(2 * place));
            default -> data.getFloat(4 * place);
        };
    }

    /** A half's bits, moved to a float's places, are that number times 2⁻¹¹². */
    private static double half(short bits) {
        return (bits & 0x7c00) == 0x7c00
                ? Double.NaN
                : Float.intBitsToFloat((bits & 0x8000) << 16 | (bits & 0x7fff) << 13) * 0x1p112;
    }

    private ByteBuffer bytes(long from, int length) {
        try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
            byte[] bytes = new byte[length];
            in.seek(from);
            in.readFully(bytes);
            return ByteBuffer.wrap(bytes);
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private InputException error(String problem) {
        return new InputException(name + ": " + problem);
    }

    /** Writes an MRC 2014 stack of floats, whose statistics are marked as not computed. */
    static void write(Images images, double pixelSize, OutputStream out) throws IOException {
        int size = images.size();
        ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(size).putInt(size).putInt(images.count()).putInt(2);
        header.position(28)
                .putInt(size)
                .putInt(size)
                .putInt(1)
                .putFloat((float) (size * pixelSize))
                .putFloat((float) (size * pixelSize))
                .putFloat((float) pixelSize);
        header.putFloat(90)
                .putFloat(90)
                .putFloat(90)
                .putInt(1)
                .putInt(2)
                .putInt(3)
                .putFloat(0)
                .putFloat(-1)
                .putFloat(-2);
        header.putInt(108, 20140)
                .position(208)
                .put("MAP DD\0\0".getBytes(UTF_8))
                .putFloat(-1);
        out.write(header.array());
        ByteBuffer data = ByteBuffer.allocate(Float.BYTES * size * size).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < images.count(); i++) {
            data.clear();
            Arrays.stream(images.pixels(i).toRows())
                    .flatMapToDouble(Arrays::stream)
                    .forEach(pixel -> data.putFloat((float) pixel));
            out.write(data.array());
        }
    }
}
