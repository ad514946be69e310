package org.otsm.multiset.read;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.otsm.multiset.plink.BedFile;

/** The people of a .bed file as rows of some SNPs. */
public final class GenotypeSamples implements Samples {
    private final BedFile bed;
    private final int[] snps;

    public GenotypeSamples(BedFile bed, int[] snps) {
        this.bed = bed;
        this.snps = snps;
    }

    public BedFile bed() {
        return bed;
    }

    public BedFile.Calls calls() {
        return bed.calls(snps);
    }

    @Override
    public void forFirst(long limit, BiConsumer<String, double[]> sink) {
        bed.forEachSample(snps, limit, sink);
    }

    @Override
    public List<String> ids() {
        return IntStream.range(0, bed.samples()).mapToObj(bed::id).toList();
    }
}
