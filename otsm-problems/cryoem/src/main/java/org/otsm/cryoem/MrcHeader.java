package org.otsm.cryoem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fields at the start of an MRC file, as MRC 2014 and IMOD define them. It judges none but the sizes. Immutable. */
final class MrcHeader {
    static final int BYTES = 1024;
    static final int WIDEST = 1 << 14;

    /** The axes x, y and z, as MAPC, MAPR and MAPS number them. */
    static final List<Integer> XYZ = List.of(1, 2, 3);

    /** No field that is read lies beyond. */
    static final int FIELDS = 160;

    private static final int MODE = 12;
    private static final int SAMPLING = 28;
    private static final int CELL = 40;
    private static final int AXES = 64;
    private static final int LEAST = 76;
    private static final int LARGEST = 80;
    private static final int SPACE_GROUP = 88;
    private static final int EXTENSION = 92;
    private static final int VERSION = 108;
    private static final int IMOD_STAMP = 152;
    private static final int IMOD_FLAGS = 156;
    private static final int STAMP = 208;
    private static final int IMOD = 1_146_047_817;

    private final ByteBuffer fields;

    private MrcHeader(ByteBuffer fields) {
        this.fields = fields;
    }

    /** The machine stamp is often zero or wrong, but the sizes are possible in one byte order only. */
    static Optional<MrcHeader> of(byte[] fields) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .map(order -> new MrcHeader(ByteBuffer.wrap(fields).order(order)))
                .filter(h -> IntStream.of(h.columns(), h.rows()).allMatch(side -> side > 0 && side <= WIDEST)
                        && h.sections() > 0
                        && h.mode() >= 0
                        && h.mode() < 256)
                .findFirst();
    }

    ByteOrder order() {
        return fields.order();
    }

    int columns() {
        return fields.getInt(0);
    }

    int rows() {
        return fields.getInt(4);
    }

    int sections() {
        return fields.getInt(8);
    }

    int mode() {
        return fields.getInt(MODE);
    }

    long dataStart() {
        return BYTES + Integer.toUnsignedLong(fields.getInt(EXTENSION));
    }

    /** Returns the axes along which the columns, the rows and the sections follow one another. */
    List<Integer> axes() {
        return List.of(fields.getInt(AXES), fields.getInt(AXES + 4), fields.getInt(AXES + 8));
    }

    /** Returns the size of a pixel in ångström along x (0) or y (1), unless the cell is empty. */
    OptionalDouble pixelSize(int axis) {
        int samples = fields.getInt(SAMPLING + 4 * axis);
        double pixel = fields.getFloat(CELL + 4 * axis) / (samples > 0 ? samples : columns());
        return pixel > 0 && Double.isFinite(pixel) ? OptionalDouble.of(pixel) : OptionalDouble.empty();
    }

    /** A stack has the space group 0, but many are written as if they were volumes. */
    boolean isLabelledVolume() {
        return fields.getInt(SPACE_GROUP) > 0;
    }

    /** Returns whether bytes are signed, if IMOD's flag or the range of the values tells. */
    Optional<Boolean> signedBytes() {
        if (fields.getInt(IMOD_STAMP) == IMOD) {
            return Optional.of((fields.getInt(IMOD_FLAGS) & 1) != 0);
        }
        float least = fields.getFloat(LEAST);
        float largest = fields.getFloat(LARGEST);
        boolean negative = least < 0 && least < largest;
        return negative != largest > Byte.MAX_VALUE ? Optional.of(negative) : Optional.empty();
    }

    /** Returns the header of an MRC 2014 stack of little-endian floats, whose statistics are marked as not computed. */
    static byte[] ofStack(int size, int count, double pixelSize) {
        ByteBuffer header = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        float width = (float) (size * pixelSize);
        header.putInt(size).putInt(size).putInt(count).putInt(2);
        header.position(SAMPLING).putInt(size).putInt(size).putInt(1);
        header.putFloat(width).putFloat(width).putFloat((float) pixelSize);
        header.putFloat(90).putFloat(90).putFloat(90);
        XYZ.forEach(header::putInt);
        header.putFloat(0).putFloat(-1).putFloat(-2);
        header.putInt(VERSION, 20140);
        header.position(STAMP).put("MAP DD\0\0".getBytes(UTF_8)).putFloat(-1);
        return header.array();
    }

    /** As {@link #ofStack} for a map, with the statistics that viewers choose a contour by. */
    static byte[] ofMap(int size, double voxelSize, DoubleSummaryStatistics values, double deviation) {
        ByteBuffer header = ByteBuffer.wrap(ofStack(size, size, voxelSize)).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(SAMPLING + 8, size)
                .putFloat(CELL + 8, (float) (size * voxelSize))
                .putInt(SPACE_GROUP, 1);
        header.position(LEAST)
                .putFloat((float) values.getMin())
                .putFloat((float) values.getMax())
                .putFloat((float) values.getAverage());
        return header.putFloat(STAMP + 8, (float) deviation).array();
    }
}
