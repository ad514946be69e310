package org.otsm.api.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otsm.api.Report;

/** Notices tables that have their variables in rows, as most omics data are published. */
final class Orientation {
    /** Three shared columns may be coordinates. */
    private static final int FEWEST_SAMPLES = 4;

    /** What heads a column of variables' names. */
    private static final Pattern VARIABLES = Pattern.compile(
            "(?i)(.*[ _.#-])?(gene|feature|probe|probeset|transcript|protein|peptide|metabolite|analyte|lipid|mirna|cpg|snp|marker|otu|asv|taxon|variable|symbol)s?([ _.-]?(id|name|symbol)s?)?|id_ref");

    private Orientation() {}

    /** Returns whether at least half of the shorter list recurs in the other. */
    static boolean recur(Collection<String> names, Collection<String> others) {
        Set<String> plain = others.stream().map(Spelling::plain).collect(Collectors.toSet());
        long shared =
                names.stream().map(Spelling::plain).filter(plain::contains).count();
        return shared >= FEWEST_SAMPLES && 2 * shared >= Math.min(names.size(), others.size());
    }

    static boolean namesVariables(Optional<String> idColumn) {
        return idColumn.filter(name -> VARIABLES.matcher(name).matches()).isPresent();
    }

    /** Warns of tables that can be matched as they stand, but whose rows look like variables. */
    static void warn(List<Survey> tables, Consumer<String> warnings) {
        List<String> turned = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            Survey table = tables.get(i);
            Survey next = tables.get((i + 1) % tables.size());
            if (table.guessed() && table.hasHeader() && table.idColumn().isPresent() && looksTransposed(table, next)) {
                turned.add(table.table().name());
            }
        }
        if (!turned.isEmpty()) {
            warnings.accept("the rows of " + Report.some(turned)
                    + " are taken for samples, but look like variables, with a sample in each column; if so, use --transpose "
                    + (turned.size() == tables.size() ? "all" : String.join(",", turned)));
        }
    }

    private static boolean looksTransposed(Survey table, Survey next) {
        boolean suspect = namesVariables(table.idColumn())
                || (!Spelling.isSerial(table.firstIds())
                        && !table.idColumn().orElse("").matches("(?i).*(sample|subject|patient|site|case).*")
                        && Spelling.isSerial(table.columns()))
                || table.firstIds().stream()
                        .allMatch(id -> id.matches("ENS[A-Z]*\\d{6,}.*|cg\\d{8}|rs\\d+|hsa-.*|ILMN_\\d+|.*_at"));
        return suspect && table.columns().size() >= FEWEST_SAMPLES && recur(table.columns(), next.columns());
    }
}
