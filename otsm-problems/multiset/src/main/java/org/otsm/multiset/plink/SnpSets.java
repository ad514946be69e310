package org.otsm.multiset.plink;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/** Sorts SNPs into named ranges as PLINK's {@code --make-set} does: both ends count, and ranges of one name are joined. */
public final class SnpSets {
    private static final Map<String, String> NUMBERED = Map.of("X", "23", "Y", "24", "XY", "25", "MT", "26", "M", "26");

    private record Range(long start, long end, List<Snp> members) {}

    private final Map<String, List<Snp>> members = new LinkedHashMap<>();
    private final Map<String, NavigableMap<Long, List<Range>>> byChromosome = new HashMap<>();
    private long longest;

    /** Reads the ranges. */
    public SnpSets(Inputs inputs, Path file, Consumer<String> warnings) {
        FieldFile.forEachLine(inputs, file, line -> {
            line.requireFields(4, Integer.MAX_VALUE, "chromosome start end name");
            if (members.isEmpty() && line.fields().subList(1, 3).stream().noneMatch(field -> field.matches("\\d.*"))) {
                warnings.accept(file + ": line " + line.number() + " was taken for a header");
            } else {
                add(line, name(line, warnings));
            }
        });
        if (members.isEmpty()) {
            throw new InputException(
                    file + ": there are no ranges; give a line \"chromosome start end name\" for each");
        }
    }

    /** Between tabs, a name may hold blanks. */
    private static String name(FieldFile.Line line, Consumer<String> warnings) {
        List<String> cells = List.of(line.text().split("\t", -1));
        List<String> fields =
                cells.size() >= 4 && cells.subList(0, 3).equals(line.fields().subList(0, 3)) ? cells : line.fields();
        if (fields.size() > 4) {
            warnings.accept(
                    line.file() + ": the fourth field of a line names its set, and later ones were passed over");
        }
        return unquoted(fields.get(3).strip());
    }

    private void add(FieldFile.Line line, String name) {
        Range range = new Range(
                line.position(1), line.position(2), members.computeIfAbsent(name, unused -> new ArrayList<>()));
        if (range.start() < 0 || range.end() < range.start()) {
            throw line.error(
                    "the range runs from " + range.start() + " to " + range.end() + "; give its start, then its end");
        }
        longest = Math.max(longest, range.end() - range.start());
        byChromosome
                .computeIfAbsent(chromosome(unquoted(line.fields().get(0))), unused -> new TreeMap<>())
                .computeIfAbsent(range.start(), unused -> new ArrayList<>())
                .add(range);
    }

    private static String unquoted(String field) {
        return field.replaceFirst("^\"(.*)\"$", "$1");
    }

    private static String chromosome(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        String bare = upper.startsWith("CHR") ? upper.substring(3) : upper;
        return bare.length() == 2 && bare.startsWith("0") ? bare.substring(1) : NUMBERED.getOrDefault(bare, bare);
    }

    /** Adds a SNP to the sets whose ranges hold it. */
    public void offer(Snp snp) {
        NavigableMap<Long, List<Range>> ranges =
                byChromosome.getOrDefault(chromosome(snp.chromosome()), Collections.emptyNavigableMap());
        for (List<Range> sameStart : ranges.subMap(
                        Math.max(0, snp.position()) - longest - 1, false, Math.max(-1, snp.position()), true)
                .values()) {
            for (Range range : sameStart) {
                List<Snp> set = range.members();
                if (snp.position() <= range.end()
                        && (set.isEmpty() || set.get(set.size() - 1).place() != snp.place())) {
                    set.add(snp);
                }
            }
        }
    }

    /** Returns each set's SNPs in the order of the .bim file, and the sets in the order of their first range. */
    public Map<String, List<Snp>> members() {
        return members;
    }
}
