package org.otsm.multiset.fit;

import java.util.List;
import java.util.function.BiConsumer;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.multiset.plink.BedFile;
import org.otsm.multiset.read.GenotypeSamples;

/** The scores of the people of a .bed file. They are taken SNP by SNP across many people, which vectorizes. */
final class GenotypeScores {
    /** People in one batch. Their values at a few SNPs, and their scores in one block, stay in the nearest cache. */
    private static final int BATCH = 512;

    private static final int SNPS_AT_ONCE = 4;

    private final BedFile bed;
    private final BedFile.Calls calls;

    GenotypeScores(GenotypeSamples samples) {
        bed = samples.bed();
        calls = samples.calls();
    }

    void forEach(Model model, BiConsumer<String, double[]> sink) {
        List<Model.Part> parts = model.parts();
        int rank = model.rank();
        List<MatrixBuffer> scores =
                parts.stream().map(unused -> MatrixBuffer.zeros(BATCH, rank)).toList();
        MatrixBuffer values = MatrixBuffer.zeros(BATCH, SNPS_AT_ONCE);
        double[] row = new double[parts.size() * rank];
        for (int first = 0; first < bed.samples(); first += BATCH) {
            for (int i = 0, snp = 0;
                    i < parts.size();
                    snp += parts.get(i++).variables.size()) {
                score(parts.get(i), first, snp, values, scores.get(i));
            }
            for (int person = 0; person < Math.min(BATCH, bed.samples() - first); person++) {
                for (int i = 0; i < parts.size(); i++) {
                    for (int k = 0; k < rank; k++) {
                        row[i * rank + k] = scores.get(i).get(person, k);
                    }
                }
                sink.accept(bed.id(first + person), row);
            }
        }
    }

    private void score(Model.Part part, int first, int firstSnp, MatrixBuffer values, MatrixBuffer scores) {
        int count = Math.min(BATCH, bed.samples() - first);
        scores.clear();
        for (int from = 0; from < part.variables.size(); from += SNPS_AT_ONCE) {
            int to = Math.min(part.variables.size(), from + SNPS_AT_ONCE);
            for (int j = from; j < to; j++) {
                int variable = j;
                calls.decode(
                        first,
                        count,
                        firstSnp + j,
                        copies -> part.standardized(variable, copies),
                        values.column(j - from));
            }
            scores.addProduct(values, part.weights.rowRange(from, to), 0, count, 0, to - from);
        }
    }
}
