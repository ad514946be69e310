package org.otsm.multiset.command;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Option;
import org.otsm.api.spi.Session;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.SampleTables;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.ColumnGroups;
import org.otsm.multiset.CrossProducts;
import org.otsm.multiset.Genotypes;
import org.otsm.multiset.Multiset;

/** What the files of a subcommand hold: tables, PLINK genotypes or both; or saved cross-products. */
final class Sources {
    static final Option<Multiset.Missing> MISSING = Option.choice(
            "missing",
            Multiset.Missing.class,
            "Give a missing value its variable's mean, or drop its sample; likewise a sample that a block lacks (default: fail).");
    static final Option<Path> METADATA = Option.file("metadata", "A table of facts about the samples, matched by id.");
    private static final Option<Boolean> BY_POSITION =
            Option.flag("by-position", "Match rows by their order, not by their ids.");
    private static final Option<Path> SETS =
            Option.file("sets", "The blocks of a .bed file: lines of chromosome, start, end and name.");
    private static final Option<Integer> MIN_SNPS = Option.integer("min-snps", "Leave out the sets with fewer SNPs.");
    private static final Option<String> BLOCKS =
            Option.text("blocks", "NAME,FIRST..LAST,...", "Take only these blocks, by name or by number from 1.");

    private static final Option<ColumnGroups> COLUMNS = Option.of(
            "columns", "NAME=COLUMN,PREFIX*,FIRST..LAST;...", "Split one wide table into blocks.", ColumnGroups::parse);
    static final List<Option<?>> OPTIONS = List.of(MISSING, BY_POSITION, COLUMNS, SETS, MIN_SNPS, BLOCKS);
    static final String DESCRIPTION =
            "A table or sheet for each block, which is named after it, and perhaps a PLINK .bed file; or saved cross-products, which are merged.";

    private final Arguments arguments;
    private final Inputs inputs;
    private final Session session;

    Sources(Arguments arguments, Session session) {
        this.arguments = arguments;
        this.session = session;
        inputs = arguments.inputs();
    }

    static Optional<Metadata> metadata(Arguments arguments) {
        return arguments.get(METADATA).map(arguments.inputs()::sideTable).map(Metadata::read);
    }

    Multiset analysis(Multiset.Criterion criterion) {
        return genotypes()
                .map(genotypes -> Multiset.of(criterion, genotypes))
                .or(() -> saved().map(products -> Multiset.of(criterion, products)))
                .orElseGet(() ->
                        Multiset.of(criterion, tables()).missing(missing()).matchByPosition(byPosition()));
    }

    /** Cross-products, and lines on what they were formed from. */
    record Formed(CrossProducts products, List<String> notes) {}

    Formed crossProducts() {
        return genotypes()
                .map(genotypes -> genotypes.crossProducts().solve(session))
                .or(this::saved)
                .map(products -> new Formed(products, List.of()))
                .orElseGet(() -> {
                    SampleTables found = SampleTables.of(tables(), byPosition(), session::warn);
                    CrossProducts products = CrossProducts.of(found.tables(), missing(), byPosition())
                            .solve(session);
                    return new Formed(products, found.describe(products.count()));
                });
    }

    /** The blocks of one table stand in one order, whatever its ids are like. */
    private boolean byPosition() {
        return arguments.has(BY_POSITION) || arguments.has(COLUMNS);
    }

    private Multiset.Missing missing() {
        return arguments.get(MISSING).orElse(Multiset.Missing.FAIL);
    }

    private static boolean isBed(Path file) {
        return file.toString().matches("(?i).*\\.bed");
    }

    private List<TableSource> tables() {
        List<TableSource> tables = arguments
                .get(COLUMNS)
                .map(this::split)
                .orElseGet(() -> arguments.files().stream()
                        .flatMap(file -> (isBed(file) ? beside(file).tables() : inputs.tables(file)).stream())
                        .toList());
        return chosen(tables.stream().map(TableSource::name).toList())
                .mapToObj(tables::get)
                .toList();
    }

    private List<TableSource> split(ColumnGroups groups) {
        return groups.split(inputs.table(arguments.files().get(0)), session::warn);
    }

    /** Returns the genotypes that stand beside tables: in their sets, or as one block. */
    private Genotypes beside(Path bed) {
        return arguments
                .get(SETS)
                .map(sets -> Genotypes.open(inputs, bed, sets, session::warn))
                .map(all -> withEnoughSnps(all, all.blocks()))
                .orElseGet(() -> Genotypes.open(inputs, bed));
    }

    /** Returns the genotypes, if they are the only input. */
    private Optional<Genotypes> genotypes() {
        List<Path> files = arguments.files();
        long beds = files.stream().filter(Sources::isBed).count();
        if (arguments.has(COLUMNS) && (files.size() != 1 || beds > 0 || arguments.has(SETS))) {
            throw new InputException("--columns splits one table; give exactly one, or leave the option out");
        }
        boolean alone = files.size() == 1;
        if (arguments.has(SETS) ? !alone && beds != 1 : arguments.has(MIN_SNPS) || (alone && beds == 1)) {
            throw new InputException("genotypes need one .bed file and its blocks, as in: cohort.bed --sets genes.txt");
        }
        if (!alone || !arguments.has(SETS)) {
            return Optional.empty();
        }
        if (arguments.get(MISSING).filter(rule -> rule != Multiset.Missing.MEAN).isPresent()) {
            throw new InputException(
                    "a missing call always takes its SNP's mean; leave out --missing, and filter the samples with plink --mind");
        }
        Genotypes all =
                Genotypes.open(inputs, arguments.file(), arguments.get(SETS).orElseThrow(), session::warn);
        return Optional.of(withEnoughSnps(
                all, chosen(all.blocks()).mapToObj(all.blocks()::get).toList()));
    }

    private Genotypes withEnoughSnps(Genotypes all, List<String> names) {
        int fewest = arguments.get(MIN_SNPS).orElse(0);
        Map<Boolean, List<String>> enough =
                names.stream().collect(Collectors.partitioningBy(name -> all.snps(name) >= fewest));
        List<String> small = enough.getOrDefault(false, List.of());
        if (enough.getOrDefault(true, List.of()).isEmpty()) {
            throw new InputException("no set has " + fewest + " SNPs; lower --min-snps");
        }
        if (!small.isEmpty()) {
            session.warn("sets with fewer than " + fewest + " SNPs were left out (" + small.size() + "): "
                    + Report.some(small));
        }
        return all.select(enough.getOrDefault(true, List.of()));
    }

    private Optional<CrossProducts> saved() {
        if (arguments.files().stream().noneMatch(file -> read(file, CrossProducts::isSavedIn))) {
            return Optional.empty();
        }
        if (arguments.has(COLUMNS)) {
            throw new InputException(
                    "--columns splits a table, but saved cross-products have their blocks; choose among those with --blocks");
        }
        if (arguments.has(MISSING)) {
            session.warn(
                    "--missing has no effect on saved cross-products, whose missing values were settled when they were formed");
        }
        Map<List<Object>, Path> seen = new HashMap<>();
        CrossProducts merged = arguments.files().stream()
                .map(file -> {
                    CrossProducts part = read(file, in -> CrossProducts.read(in, file.toString()));
                    Path twin = seen.put(
                            List.of(part.count(), part.mean(0), part.centred().hashCode()), file);
                    if (twin != null && part.count() > 1) {
                        throw new InputException(twin + " and " + file
                                + " summarize the same samples, which would count twice; give one of them");
                    }
                    return part;
                })
                .reduce(CrossProducts::merge)
                .orElseThrow();
        if (arguments.files().size() > 1
                && IntStream.range(0, merged.centred().rows()).anyMatch(j -> merged.observed(j) < merged.count())) {
            session.warn("each file's missing values keep that file's means, not those of all samples");
        }
        List<String> names = List.copyOf(merged.blocks().keySet());
        return Optional.of(
                arguments.has(BLOCKS)
                        ? merged.select(chosen(names).mapToObj(names::get).toList())
                        : merged);
    }

    private interface Reading<T> {
        T from(InputStream in) throws IOException;
    }

    private <T> T read(Path file, Reading<T> reading) {
        try (InputStream in =
                new BufferedInputStream(new FileInputStream(inputs.binary(file).toFile()))) {
            return reading.from(in);
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns the places of the blocks that were asked for. A name goes before a number, and both before a range. */
    private IntStream chosen(List<String> names) {
        return arguments
                .get(BLOCKS)
                .map(text -> Stream.of(text.split(",", -1)).map(String::strip).flatMapToInt(item -> {
                    String[] ends = names.contains(item) ? new String[] {item} : item.split("\\.\\.", 2);
                    int first = place(ends[0], names);
                    int last = place(ends[ends.length - 1], names);
                    if (last < first) {
                        throw new InputException("--blocks: " + item + " runs backwards; put the earlier block first");
                    }
                    return IntStream.rangeClosed(first, last);
                }))
                .orElseGet(() -> IntStream.range(0, names.size()));
    }

    private static int place(String block, List<String> names) {
        int place = names.contains(block) || !block.matches("\\d{1,9}")
                ? names.indexOf(block)
                : Integer.parseInt(block) - 1;
        if (place < 0 || place >= names.size()) {
            throw new InputException("--blocks: there is no block \"" + block + "\"; the " + names.size()
                    + " blocks are " + Report.some(names));
        }
        return place;
    }
}
