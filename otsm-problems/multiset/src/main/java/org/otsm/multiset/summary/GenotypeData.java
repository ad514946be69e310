package org.otsm.multiset.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.spi.Context;
import org.otsm.multiset.plink.BedFile;
import org.otsm.multiset.plink.CallProducts;
import org.otsm.multiset.read.GenotypeSamples;
import org.otsm.multiset.read.Variables;

/** Sums up SNPs in one pass over their packed calls. */
public final class GenotypeData {
    private GenotypeData() {}

    public static Dataset read(BedFile bed, int[] snps, Variables variables, Purpose purpose, Context context) {
        purpose.check(variables);
        purpose.requireMemory(variables.blocks(), bed.samples(), false, 0, context);
        ProductSums products = summarize(bed, snps, variables, context);
        String note = "Read " + bed.samples() + " samples of " + snps.length + " SNPs, as counts of the allele A1; "
                + products.missing(snps.length) + " missing calls took their SNP's mean. Ids: those of the .fam file.";
        return new Dataset(
                variables,
                products,
                Optional.of(new GenotypeSamples(bed, snps)),
                Optional.empty(),
                Optional.of("IID"),
                List.of(note));
    }

    public static ProductSums summarize(BedFile bed, int[] snps, Variables variables, Context context) {

        ProductCollector.requireMemory(snps.length);
        long repeats = snps.length - Arrays.stream(snps).distinct().count();
        if (repeats > 0) {
            context.warn("some sets overlap, and a SNP that two share (" + repeats
                    + ") adds its own variance to their covariance");
        }
        CallProducts calls = new CallProducts(bed, snps, context);
        long[] observed =
                IntStream.range(0, snps.length).mapToLong(calls::observed).toArray();
        List<String> uncalled = IntStream.range(0, snps.length)
                .filter(j -> observed[j] == 0)
                .mapToObj(variables::describe)
                .toList();
        if (!uncalled.isEmpty()) {
            context.warn("these SNPs have no calls at all, and were taken as constant: " + Report.some(uncalled));
        }
        return new ProductSums(
                variables,
                bed.samples(),
                new double[snps.length],
                IntStream.range(0, snps.length).mapToDouble(calls::mean).toArray(),
                observed,
                calls.centred());
    }
}
