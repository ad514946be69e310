package org.otsm.cryoem;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;

/** Writes MRC files of floats, a section at a time. */
final class MrcWriter {
    private MrcWriter() {}

    static void stack(int size, int count, IntFunction<Matrix> images, double pixelSize, OutputStream out)
            throws IOException {
        out.write(MrcHeader.ofStack(size, count, pixelSize));
        sections(count, images, out);
    }

    static void map(Volume map, OutputStream out) throws IOException {
        Supplier<DoubleStream> voxels =
                () -> IntStream.range(0, map.size()).mapToObj(map::section).flatMapToDouble(MrcWriter::pixels);
        DoubleSummaryStatistics values = voxels.get().summaryStatistics();
        double variance = voxels.get()
                .map(voxel -> Math.pow(voxel - values.getAverage(), 2))
                .average()
                .orElseThrow();
        out.write(MrcHeader.ofMap(map.size(), map.voxelSize(), values, Math.sqrt(variance)));
        sections(map.size(), map::section, out);
    }

    private static void sections(int count, IntFunction<Matrix> sections, OutputStream out) throws IOException {
        for (int i = 0; i < count; i++) {
            Matrix section = sections.apply(i);
            ByteBuffer data = ByteBuffer.allocate(Float.BYTES * section.rows() * section.columns())
                    .order(ByteOrder.LITTLE_ENDIAN);
            pixels(section).forEach(pixel -> data.putFloat((float) pixel));
            out.write(data.array());
        }
    }

    private static DoubleStream pixels(Matrix section) {
        return Arrays.stream(section.toRows()).flatMapToDouble(Arrays::stream);
    }
}
