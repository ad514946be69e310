package org.otsm.multiset.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.table.SampleTables;
import org.otsm.api.table.TableSource;

/** Counts which blocks have which samples, and which samples were dropped. */
final class Attendance {
    private static final int NAMED_DROPS = 10;

    private final List<String> blocks;
    private final long[] lacking;
    private final List<String> dropped = new ArrayList<>();
    private long samples;
    private long kept;

    Attendance(List<String> blocks) {
        this.blocks = blocks;
        lacking = new long[blocks.size()];
    }

    void record(String id, BitSet absent, boolean keep) {
        samples++;
        for (int block = absent.nextSetBit(0); block >= 0; block = absent.nextSetBit(block + 1)) {
            lacking[block]++;
        }
        if (keep) {
            kept++;
        } else if (dropped.size() < NAMED_DROPS) {
            dropped.add(id);
        }
    }

    long kept() {
        return kept;
    }

    /** Compares each block's ids with those of the fullest, since misspelt ids look like absent samples. */
    void requireOverlap(List<TableSource> tables) {
        int fullest = IntStream.range(0, lacking.length)
                .reduce((a, b) -> lacking[b] < lacking[a] ? b : a)
                .orElseThrow();
        for (int block = 0; block < lacking.length; block++) {
            if (block != fullest
                    && lacking[block] > 0
                    && SampleTables.obstacle(tables.get(fullest), tables.get(block))
                            .isPresent()) {
                throw SampleTables.unmatched(tables.get(fullest), tables.get(block), "");
            }
        }
    }

    /** Warns of absent and dropped samples, and returns the same for the summary. */
    List<String> describe(Absence missing, Consumer<String> warnings) {
        List<String> lines = new ArrayList<>();
        String lacks = IntStream.range(0, lacking.length)
                .filter(block -> lacking[block] > 0)
                .mapToObj(block -> blocks.get(block) + " lacks " + lacking[block])
                .collect(Collectors.joining(", "));
        if (!lacks.isEmpty()) {
            String fact = "of " + samples + " samples, " + lacks
                    + (missing == Absence.MEAN
                            ? "; there they take the variables' means"
                            : "; only the common ones are used");
            warnings.accept("the blocks' samples differ: " + fact);
            lines.add("Overlap: " + fact + ".");
        }
        if (kept < samples) {
            String fact = "(" + (samples - kept) + "): " + String.join(", ", dropped)
                    + (samples - kept > dropped.size() ? " and others" : "");
            warnings.accept("samples with missing values were dropped " + fact);
            lines.add("Samples set aside for missing values " + fact + ".");
        }
        return lines;
    }
}
