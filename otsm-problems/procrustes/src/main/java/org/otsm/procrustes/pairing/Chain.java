package org.otsm.procrustes.pairing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The residues of one chain, in the order of its file.
 *
 * @param id the chain's letter, which may be empty
 * @param numbers each residue's number, with its insertion code
 * @param residues each residue's name
 */
record Chain(String id, List<String> numbers, List<String> residues) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");

    /** Returns the chains to which atoms belong. */
    static List<Chain> of(List<String> atoms, List<String> residues) {
        Map<String, Map<String, String>> chains = new LinkedHashMap<>();
        for (int k = 0; k < atoms.size(); k++) {
            AtomName atom = AtomName.parse(atoms.get(k));
            chains.computeIfAbsent(atom.chain(), unused -> new LinkedHashMap<>())
                    .putIfAbsent(atom.number(), residues.get(k));
        }
        return chains.entrySet().stream()
                .map(chain -> new Chain(
                        chain.getKey(),
                        List.copyOf(chain.getValue().keySet()),
                        List.copyOf(chain.getValue().values())))
                .toList();
    }

    int length() {
        return numbers.size();
    }

    /** Returns whether residues may be absent before this one: at either end, and where the numbering jumps. */
    boolean isOpenBefore(int index) {
        if (index == 0 || index == length()) {
            return true;
        }
        Matcher before = NUMBER.matcher(numbers.get(index - 1));
        Matcher after = NUMBER.matcher(numbers.get(index));
        return before.lookingAt()
                && after.lookingAt()
                && Integer.parseInt(after.group()) > Integer.parseInt(before.group()) + 1;
    }

    String describe() {
        return id.isEmpty() ? "the unnamed chain" : "chain " + id;
    }
}
