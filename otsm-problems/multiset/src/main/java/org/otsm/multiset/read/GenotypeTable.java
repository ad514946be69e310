package org.otsm.multiset.read;

import java.util.List;
import java.util.Optional;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.plink.BedFile;
import org.otsm.multiset.plink.Snp;

/** One set of SNPs as a table of allele counts, so that it can be matched with other tables. A missing call always takes its SNP's mean. */
public record GenotypeTable(String name, BedFile bed, List<Snp> snps) implements TableSource {
    @Override
    public RowCursor open() {
        List<String> columns = snps.stream().map(Snp::name).toList();
        BedFile.Calls calls = bed.calls(snps.stream().mapToInt(Snp::place).toArray());
        return new RowCursor() {
            private int sample = -1;

            @Override
            public List<String> columns() {
                return columns;
            }

            @Override
            public Optional<String> idColumn() {
                return Optional.of("IID");
            }

            @Override
            public boolean next() {
                return ++sample < bed.samples();
            }

            @Override
            public String id() {
                return bed.id(sample);
            }

            @Override
            public double number(int column) {
                return calls.copies(sample, column);
            }

            @Override
            public String place() {
                return name + ", sample " + (sample + 1) + " of the .fam file";
            }
        };
    }
}
