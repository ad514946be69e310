package org.otsm.io;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives every variable a name of its own. */
final class ColumnNames {
    private ColumnNames() {}

    /** Calls the unnamed ones V1, V2 and so on by their place, and numbers those that repeat. */
    static List<String> distinct(Source source, List<String> given) {
        Set<String> names = new LinkedHashSet<>();
        Map<String, Integer> repeats = new LinkedHashMap<>();
        for (String own : given) {
            String base = own.isEmpty() ? "V" + (names.size() + 1) : own;
            String name = base;
            while (!names.add(name)) {
                name = base + "." + repeats.merge(base, 1, Integer::sum);
            }
        }
        repeats.keySet().stream()
                .findFirst()
                .ifPresent(name -> source.warn("several columns are called " + Cells.quoted(name)
                        + "; repeated names get the endings .1, .2 and so on"));
        return List.copyOf(names);
    }
}
