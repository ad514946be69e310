package org.otsm.multiset;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;
import org.otsm.api.spi.Context;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.plink.BedFile;
import org.otsm.multiset.plink.Snp;
import org.otsm.multiset.plink.SnpSets;
import org.otsm.multiset.read.GenotypeTable;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.GenotypeData;

/**
 * The SNPs of a PLINK 1 file set, in blocks such as genes. A variable counts the allele in column 5 of the .bim file, and
 * a missing call takes its SNP's mean. Only the SNPs in a block are ever read. Immutable.
 */
public final class Genotypes {
    private final BedFile bed;
    private final Map<String, List<Snp>> sets;

    private Genotypes(BedFile bed, Map<String, List<Snp>> sets) {
        this.bed = bed;
        this.sets = sets;
    }

    /**
     * Opens a .bed file with the .bim and .fam files beside it.
     *
     * @param ranges lines of {@code chromosome start end name}, as PLINK's {@code --make-set} takes them
     * @throws InputException if a file is missing or malformed, or their sizes do not fit each other
     */
    public static Genotypes open(Inputs inputs, Path bed, Path ranges, Consumer<String> warnings) {
        SnpSets sets = new SnpSets(inputs, ranges, warnings);
        BedFile file = new BedFile(inputs, bed, sets::offer);
        if (sets.members().values().stream().allMatch(List::isEmpty)) {
            throw new InputException(
                    ranges
                            + ": no range holds a SNP of the .bim file; check that the lines are \"chromosome start end name\", and that chromosomes and positions are named as in that file");
        }
        return new Genotypes(file, sets.members());
    }

    /**
     * Opens a .bed file as one block of all its SNPs, which is named after the file.
     *
     * @throws InputException as {@link #open(Inputs, Path, Path, Consumer)} does
     * @since 0.2.0
     */
    public static Genotypes open(Inputs inputs, Path bed) {
        List<Snp> snps = new ArrayList<>();
        BedFile file = new BedFile(inputs, bed, snps::add);
        return new Genotypes(
                file, Map.of(String.valueOf(bed.getFileName()).replaceFirst("(?i)(?<=.)\\.bed$", ""), snps));
    }

    /**
     * Returns a table for each block, to stand beside other tables of the same people. That reads the calls one by one,
     * which is far slower than an analysis of genotypes alone.
     *
     * @since 0.2.0
     */
    public List<TableSource> tables() {
        variables(1);
        return blocks().stream()
                .<TableSource>map(name -> new GenotypeTable(name, bed, members(name)))
                .toList();
    }

    /** Returns the names of the blocks, in the order of the file of ranges. */
    public List<String> blocks() {
        return List.copyOf(sets.keySet());
    }

    /** Returns the number of SNPs in a block, which may be 0. */
    public int snps(String block) {
        return members(block).size();
    }

    private List<Snp> members(String block) {
        return Optional.ofNullable(sets.get(block))
                .orElseThrow(() ->
                        new InputException("there is no set \"" + block + "\"; the sets are " + Report.some(blocks())));
    }

    /** Returns some of the blocks, in the given order. */
    public Genotypes select(List<String> names) {
        Map<String, List<Snp>> chosen = new LinkedHashMap<>();
        Variables.requireDistinct(names).forEach(name -> chosen.put(name, members(name)));
        return new Genotypes(bed, chosen);
    }

    /** Returns the problem of summarizing all samples, in one pass over the packed calls. */
    public Problem<CrossProducts> crossProducts() {
        return session -> new CrossProducts(GenotypeData.summarize(bed, places(), variables(1), session));
    }

    Dataset read(Settings settings, Context context) {
        return GenotypeData.read(
                bed, places(), variables(settings.isSequential() ? 1 : settings.rank), settings, context);
    }

    private Variables variables(int fewest) {
        List<String> small = blocks().stream()
                .filter(name -> snps(name) < fewest)
                .map(name -> name + " (" + snps(name) + ")")
                .toList();
        if (!small.isEmpty()) {
            throw new InputException(
                    "these sets have " + (fewest == 1 ? "no SNPs" : "fewer SNPs than the rank, " + fewest) + ": "
                            + Report.some(small) + "; check their ranges, or leave them out with --min-snps " + fewest);
        }
        return Variables.of(
                blocks(),
                sets.values().stream()
                        .map(set -> set.stream().map(Snp::name).toList())
                        .toList());
    }

    private int[] places() {
        return sets.values().stream().flatMap(List::stream).mapToInt(Snp::place).toArray();
    }
}
