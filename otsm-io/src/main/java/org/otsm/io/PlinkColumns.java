package org.otsm.io;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The columns with which PLINK's tables begin. They name a person, and are no variables.
 *
 * @param family where FID stands, or −1
 * @param individual where IID stands
 * @param others where its other facts about a person stand
 */
record PlinkColumns(int family, int individual, List<Integer> others) {
    /** What {@code --recode A} writes before the SNPs. */
    private static final List<String> RAW = List.of("FID", "IID", "PAT", "MAT", "SEX", "PHENOTYPE");

    /** PLINK 1 writes its principal components without a header. */
    static Optional<PlinkColumns> find(Source source, Optional<Line> header) {
        if (header.isEmpty()) {
            return Optional.of(new PlinkColumns(0, 1, List.of()))
                    .filter(unused -> source.label().matches("(?i).*\\.eigenvec(\\.gz)?"));
        }
        List<String> names = header.get().cells().stream()
                .limit(RAW.size() + 2)
                .map(name -> name.replaceFirst("^#", "").toUpperCase(Locale.ROOT))
                .toList();
        int individual = names.indexOf("IID");
        boolean raw =
                Collections.indexOfSubList(names, RAW) >= 0 && header.get().filled() > RAW.size();
        List<Integer> others = IntStream.range(0, names.size())
                .filter(j -> names.get(j).matches(raw ? "PAT|MAT|SEX|PHENOTYPE" : "SID|PAT|MAT"))
                .boxed()
                .toList();
        boolean marked = names.contains("FID") || header.get().cell(0).equals("#IID");
        return individual >= 0 && marked
                ? Optional.of(new PlinkColumns(names.indexOf("FID"), individual, others))
                : Optional.empty();
    }

    boolean holds(int column) {
        return column == family || column == individual || others.contains(column);
    }
}
