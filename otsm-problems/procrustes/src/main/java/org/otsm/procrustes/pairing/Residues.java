package org.otsm.procrustes.pairing;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which residues are the same, and which are alike. */
final class Residues {
    /** The names that crystallographers and force fields give to forms of one amino acid, after its usual one. */
    private static final Map<String, String> USUAL =
            byFirst("MET MSE", "HIS HID HIE HIP HSD HSE HSP", "CYS CYX CYM", "ASP ASH", "GLU GLH", "LYS LYN");

    /** Amino acids that often take one another's place. */
    private static final Map<String, String> KINDS =
            byFirst("ILE LEU MET VAL", "PHE TRP TYR", "ARG LYS", "ASP ASN GLU GLN", "ALA SER THR");

    private Residues() {}

    private static Map<String, String> byFirst(String... groups) {
        return Stream.of(groups)
                .map(group -> List.of(group.split(" ")))
                .flatMap(names -> names.stream().map(name -> Map.entry(name, names.get(0))))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static String usual(String name) {
        return USUAL.getOrDefault(name, name);
    }

    static String kind(String name) {
        return KINDS.getOrDefault(usual(name), usual(name));
    }

    static boolean areSame(String one, String other) {
        return usual(one).equals(usual(other));
    }
}
