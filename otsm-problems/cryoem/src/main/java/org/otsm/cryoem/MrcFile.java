package org.otsm.cryoem;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;

/** An MRC stack or volume, read one section at a time. Only what the data need is asked of the header. Immutable. */
final class MrcFile {
    private static final Map<Integer, Integer> BYTES_BY_MODE = Map.of(0, 1, 1, 2, 2, 4, 6, 2, 12, 2);

    /** How many sections, and how many pixels of each, are looked at where the header leaves a question open. */
    private static final int SAMPLED_SECTIONS = 9;

    private static final int SAMPLED_PIXELS = 1 << 16;

    /** Slices of a map correlate by 0.6 or more with the next, and hardly with far ones. Images have no such order. */
    private static final double SLICED = 0.3;

    private final Path name;
    private final File file;
    private final MrcHeader header;
    private final int pixelBytes;
    private final List<Integer> axes;
    private final boolean unsigned;

    /** Warnings have the same words for every file, so that those of many stacks can be given as one. */
    MrcFile(Inputs inputs, Path name, Consumer<String> warnings) {
        this.name = name;
        file = inputs.binary(name).toFile();
        header = header();
        pixelBytes = BYTES_BY_MODE.getOrDefault(header.mode(), 0);
        requireImages(warnings);
        axes = axes(warnings);
        unsigned = header.mode() == 0 && !header.signedBytes().orElseGet(() -> looksSigned(warnings));
        double alongX = header.pixelSize(0).orElse(0);
        if (alongX > 0 && !PixelSize.alike(alongX, header.pixelSize(1).orElse(alongX))) {
            warnings.accept("the header's pixels are not square, but are taken to be, with their size along x");
        }
    }

    /** Returns whether a file is named as MRC files are, or starts as they do. */
    static boolean isMrc(Inputs inputs, Path name) {
        try (InputStream in = new FileInputStream(inputs.binary(name).toFile())) {
            return name.toString().matches("(?i).*\\.(mrcs?|map)(\\.gz)?")
                    || MrcHeader.of(Arrays.copyOf(in.readNBytes(16), MrcHeader.FIELDS))
                            .isPresent();
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private MrcHeader header() {
        if (file.length() >= 2 && Arrays.equals(bytes(0, 2), new byte[] {0x1f, (byte) 0x8b})) {
            throw error("an MRC file is read by position, so it must not be compressed; unpack it with gunzip");
        }
        if (file.length() < MrcHeader.BYTES) {
            throw error("the file is truncated: it has " + file.length() + " bytes, and an MRC header alone has "
                    + MrcHeader.BYTES + "; copy it again");
        }
        return MrcHeader.of(bytes(0, MrcHeader.FIELDS))
                .orElseThrow(() -> error("this is not an MRC file, as its header gives no size from 1 to "
                        + MrcHeader.WIDEST + " pixels; if it is compressed, unpack it"));
    }

    private void requireImages(Consumer<String> warnings) {
        if (pixelBytes == 0) {
            throw error(
                    "MRC mode " + header.mode() + " is not read; convert the images to mode 2, which is 32-bit floats");
        }
        if (header.columns() != header.rows()) {
            throw error("the images are " + header.columns() + " x " + header.rows()
                    + " pixels, but must be square; crop them");
        }
        long needed = start(count());
        if (file.length() < needed) {
            throw error("the stack is truncated: its header announces " + count() + " images of " + size() + " x "
                    + size() + " in " + needed + " bytes, but it has " + file.length() + ", enough for "
                    + Math.max(0, file.length() - start(0)) / (start(1) - start(0)) + "; copy it again");
        }
        if (file.length() > needed) {
            warnings.accept("more bytes follow the images that the header announces, and were passed over");
        }
    }

    private List<Integer> axes(Consumer<String> warnings) {
        if (header.axes().containsAll(MrcHeader.XYZ)) {
            return header.axes();
        }
        if (header.axes().stream().anyMatch(axis -> axis != 0)) {
            warnings.accept("the header's MAPC, MAPR and MAPS are no order of the axes, so x, y, z is assumed");
        }
        return MrcHeader.XYZ;
    }

    /** The standard has signed bytes, but older programs wrote unsigned ones. The wrong reading jumps where it wraps. */
    private boolean looksSigned(Consumer<String> warnings) {
        long excess = 0;
        for (int index : sampled(count())) {
            byte[] pixels = middle(index);
            for (int k = 1; k < pixels.length; k++) {
                excess += Math.abs(pixels[k] - pixels[k - 1])
                        - Math.abs(Byte.toUnsignedInt(pixels[k]) - Byte.toUnsignedInt(pixels[k - 1]));
            }
        }
        if (excess > 0) {
            warnings.accept(
                    "the header does not say whether bytes are signed; they are read as unsigned, since signed they would wrap around");
        }
        return excess <= 0;
    }

    Path name() {
        return name;
    }

    /** Returns where the file is, from any folder. A link among its folders is followed, since ".." beyond it leads elsewhere; its own name stays. */
    Path absolutePath() {
        Path path = name.toAbsolutePath();
        try {
            return Objects.requireNonNullElse(path.getParent(), path)
                    .toRealPath()
                    .resolve(path.getFileName());
        } catch (IOException e) {
            return path;
        }
    }

    int size() {
        return header.columns();
    }

    int count() {
        return header.sections();
    }

    /** Returns the size of a pixel in ångström, unless the cell is empty. */
    OptionalDouble pixelSize() {
        return header.pixelSize(0);
    }

    /** Returns the axes, from 1 for x, along which the columns, the rows and the sections follow one another. */
    List<Integer> axes() {
        return axes;
    }

    boolean hasHalfFloats() {
        return header.mode() == 12;
    }

    boolean hasUnsignedBytes() {
        return unsigned;
    }

    boolean isNamedStack() {
        return name.toString().matches("(?i).*\\.mrcs");
    }

    /** Neither the header nor the name can be trusted alone, so the sections are asked whether they are slices. */
    boolean looksLikeVolume() {
        boolean cube = count() == size();
        if (cube && header.isLabelledVolume() && !isNamedStack()) {
            return true;
        }
        if (!(cube || (header.isLabelledVolume() && 2 * count() >= size())) || count() < SAMPLED_SECTIONS) {
            return false;
        }
        int far = count() / 4;
        double[] excess = Arrays.stream(sampled(count() / 2))
                .map(k -> far + k)
                .mapToDouble(k -> centred(k).dot(centred(k + 1).plus(-1, centred(k < 2 * far ? k + far : k - far))))
                .sorted()
                .toArray();
        return excess[excess.length / 2] > SLICED;
    }

    /** Returns the middle of a section as a column with the mean 0 and the length 1, unless it is blank. */
    private Matrix centred(int index) {
        ByteBuffer data = ByteBuffer.wrap(middle(index)).order(header.order());
        int pixels = data.limit() / pixelBytes;
        double mean =
                IntStream.range(0, pixels).mapToDouble(k -> value(data, k)).sum() / pixels;
        Matrix centred = Matrix.of(pixels, 1, (k, unused) -> value(data, k) - mean);
        return centred.norm() > 0 ? centred.times(1 / centred.norm()) : Matrix.zeros(pixels, 1);
    }

    private static int[] sampled(int count) {
        int samples = Math.min(count, SAMPLED_SECTIONS);
        return IntStream.range(0, samples)
                .map(k -> (int) ((long) k * count / samples))
                .toArray();
    }

    private byte[] middle(int index) {
        int pixels = Math.min(size() * size(), SAMPLED_PIXELS);
        return bytes(start(index) + (size() * size() - pixels) / 2L * pixelBytes, pixels * pixelBytes);
    }

    /** Returns a section's largest pixel less its least, or NaN if one is not finite. It holds few pixels at a time. */
    double spread(int index) {
        double least = Double.POSITIVE_INFINITY;
        double largest = Double.NEGATIVE_INFINITY;
        for (long from = start(index); from < start(index + 1); from += SAMPLED_PIXELS) {
            int length = (int) Math.min(SAMPLED_PIXELS, start(index + 1) - from);
            ByteBuffer data = ByteBuffer.wrap(bytes(from, length)).order(header.order());
            for (int k = 0; k < length / pixelBytes; k++) {
                double pixel = value(data, k);
                least = Math.min(least, pixel);
                largest = Math.max(largest, pixel);
            }
        }
        return Double.isFinite(largest - least) ? largest - least : Double.NaN;
    }

    /** Returns a section whose rows' index runs along the later of its two axes: y, where it holds x and y. */
    Matrix section(int index) {
        int size = size();
        ByteBuffer data =
                ByteBuffer.wrap(bytes(start(index), size * size * pixelBytes)).order(header.order());
        boolean swapped = axes.get(0) > axes.get(1);
        Matrix section = Matrix.of(size, size, (y, x) -> value(data, swapped ? x * size + y : y * size + x));
        if (!Double.isFinite(section.largestEntry())) {
            throw error("section " + (index + 1) + " has a pixel that is not a finite number; correct or remove it");
        }
        return section;
    }

    private long start(int section) {
        return header.dataStart() + (long) section * size() * size() * pixelBytes;
    }

    private double value(ByteBuffer data, int place) {
        return switch (header.mode()) {
            case 0 -> unsigned ? Byte.toUnsignedInt(data.get(place)) : data.get(place);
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

    private byte[] bytes(long from, int length) {
        try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
            byte[] bytes = new byte[length];
            in.seek(from);
            in.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private InputException error(String problem) {
        return new InputException(name + ": " + problem);
    }
}
