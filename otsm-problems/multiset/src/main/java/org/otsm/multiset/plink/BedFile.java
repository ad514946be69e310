package org.otsm.multiset.plink;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/**
 * A PLINK 1 .bed file of either order, read by position. A byte holds four calls, lowest bits first: 0 is two copies of
 * A1, 1 is missing, 2 is one copy, and 3 is none.
 */
public final class BedFile {
    /** Samples that are read at a time. */
    static final int CHUNK = 8192;

    /** Four calls of one copy, which fill a chunk beyond the last sample. */
    private static final byte FILLING = (byte) 0xaa;

    private static final int HEADER = 3;
    private static final double[] COPIES = {2, Double.NaN, 1, 0};

    private final Path name;
    private final File file;
    private final List<String> ids;
    private final boolean bySnp;
    private final long recordBytes;

    /** Checks the file against its .fam and .bim files, and gives the sink each SNP. */
    public BedFile(Inputs inputs, Path name, Consumer<Snp> sink) {
        this.name = name;
        file = inputs.binary(name).toFile();
        try (InputStream in = new FileInputStream(file)) {
            byte[] magic = Arrays.copyOf(in.readNBytes(HEADER), HEADER);
            if (magic[0] != 0x6c || magic[1] != 0x1b || (magic[2] & ~1) != 0) {
                throw new InputException(name + ": this is not a PLINK .bed file, as its magic number is "
                        + HexFormat.ofDelimiter(" ").formatHex(magic)
                        + " and not 6c 1b 01; write it with plink --make-bed");
            }
            bySnp = magic[2] == 1;
        } catch (IOException e) {
            throw unreadable(e);
        }
        ids = readIds(inputs, beside(name, ".fam"));
        int[] snps = {0};
        FieldFile.forEachLine(inputs, beside(name, ".bim"), line -> {
            line.requireFields(6, 6, "chromosome id centimorgans position A1 A2");
            List<String> fields = line.fields();
            sink.accept(new Snp(
                    snps[0]++,
                    (fields.get(1).equals(".") ? fields.get(0) + ":" + fields.get(3) : fields.get(1)) + "_"
                            + fields.get(4),
                    fields.get(0),
                    line.position(3)));
        });
        recordBytes = ((bySnp ? ids.size() : snps[0]) + 3L) / 4;
        long needed = HEADER + recordBytes * (bySnp ? snps[0] : ids.size());
        if (file.length() != needed) {
            throw new InputException(name + ": its size of " + file.length() + " bytes does not fit the " + snps[0]
                    + " SNPs of the .bim file and the " + ids.size() + " samples of the .fam file, which take " + needed
                    + "; one of the three is truncated, or belongs to another set");
        }
    }

    private static Path beside(Path bed, String extension) {
        return bed.resolveSibling(String.valueOf(bed.getFileName()).replaceFirst("(?i)\\.bed$", "") + extension);
    }

    /** Returns the individual ids; with the family ids in front, if they need those to differ. */
    private static List<String> readIds(Inputs inputs, Path fam) {
        List<String> families = new ArrayList<>();
        List<String> own = new ArrayList<>();
        FieldFile.forEachLine(inputs, fam, line -> {
            line.requireFields(5, Integer.MAX_VALUE, "family id father mother sex phenotype");
            families.add(line.fields().get(0));
            own.add(line.fields().get(1));
        });
        if (own.size() < 2) {
            throw new InputException(fam + ": an analysis needs at least two samples, but this lists " + own.size());
        }
        return new HashSet<>(own).size() == own.size()
                ? own
                : IntStream.range(0, own.size())
                        .mapToObj(i -> families.get(i) + "_" + own.get(i))
                        .toList();
    }

    /** Returns the number of samples. */
    public int samples() {
        return ids.size();
    }

    /** Overwrites each record with one SNP's calls for a chunk of samples, which starts at a multiple of 4. */
    void read(int[] snps, int first, byte[][] records) {
        int count = Math.min(CHUNK, samples() - first);
        try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
            if (bySnp) {
                for (int j = 0; j < snps.length; j++) {
                    in.seek(HEADER + recordBytes * snps[j] + first / 4);
                    in.readFully(records[j], 0, (count + 3) / 4);
                }
            } else {
                transpose(in, snps, first, count, records);
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
        for (byte[] record : records) {
            Arrays.fill(record, (count + 3) / 4, record.length, FILLING);
            for (int k = count; k % 4 != 0; k++) {
                set(record, k, FILLING & 3);
            }
        }
    }

    private void transpose(RandomAccessFile in, int[] snps, int first, int count, byte[][] records) throws IOException {
        int lowest = Arrays.stream(snps).min().orElseThrow() / 4;
        byte[] span = new byte[Arrays.stream(snps).max().orElseThrow() / 4 - lowest + 1];
        for (int k = 0; k < count; k++) {
            in.seek(HEADER + recordBytes * (first + k) + lowest);
            in.readFully(span);
            for (int j = 0; j < snps.length; j++) {
                set(records[j], k, code(span, snps[j] - 4 * lowest));
            }
        }
    }

    private static int code(byte[] record, int call) {
        return (record[call / 4] >> (2 * (call % 4))) & 3;
    }

    private static void set(byte[] record, int call, int code) {
        int shift = 2 * (call % 4);
        record[call / 4] = (byte) ((record[call / 4] & ~(3 << shift)) | (code << shift));
    }

    /** Gives the sink the id and the allele counts of each of the first samples, with NaN for a missing call. */
    public void forEachSample(int[] snps, long limit, BiConsumer<String, double[]> sink) {
        Calls calls = calls(snps);
        double[] row = new double[snps.length];
        for (int sample = 0; sample < Math.min(limit, samples()); sample++) {
            for (int j = 0; j < row.length; j++) {
                row[j] = calls.copies(sample, j);
            }
            sink.accept(id(sample), row);
        }
    }

    /** Returns a sample's id. */
    public String id(int sample) {
        return ids.get(sample);
    }

    /** Starts a reading of some SNPs. */
    public Calls calls(int[] snps) {
        return new Calls(snps);
    }

    /** The calls of some SNPs, of which one chunk of samples is held at a time. Confined to one thread. */
    public final class Calls {
        private final int[] snps;
        private byte[][] records = {};
        private int chunk = -1;
        private final double[] values = new double[COPIES.length];

        private Calls(int[] snps) {
            this.snps = snps;
        }

        /** Returns the copies of A1 that a sample has at one of these SNPs, or NaN for a missing call. */
        public double copies(int sample, int snp) {
            hold(sample);
            return COPIES[code(records[snp], sample % CHUNK)];
        }

        /**
         * Writes a function of the {@link #copies} of consecutive samples to the target, and of up to three more. The samples
         * start at a multiple of a power of two, from 4 to 8,192, and are no more than that.
         */
        public void decode(int first, int count, int snp, DoubleUnaryOperator function, double[] target) {
            hold(first);
            Arrays.setAll(values, code -> function.applyAsDouble(COPIES[code]));
            spread(records[snp], first % CHUNK / 4, (count + 3) / 4, values, target);
        }

        private static void spread(byte[] record, int from, int bytes, double[] values, double[] target) {
            for (int k = 0; k < bytes; k++) {
                int four = record[from + k];
                target[4 * k] = values[four & 3];
                target[4 * k + 1] = values[(four >> 2) & 3];
                target[4 * k + 2] = values[(four >> 4) & 3];
                target[4 * k + 3] = values[(four >> 6) & 3];
            }
        }

        private void hold(int sample) {
            if (sample / CHUNK != chunk) {
                chunk = sample / CHUNK;
                records = records.length == 0 ? new byte[snps.length][(Math.min(CHUNK, samples()) + 3) / 4] : records;
                read(snps, chunk * CHUNK, records);
            }
        }
    }

    private InputException unreadable(IOException cause) {
        return new InputException(name + ": cannot be read: " + cause.getMessage(), cause);
    }
}
