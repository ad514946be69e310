package org.otsm.procrustes.pairing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/**
 * Gives the atoms of other structures the names that they have in a reference. Chains are paired by their letters and residues
 * by their numbers if the residues' names bear that out, and else by their sequences. Confined to one thread.
 */
public final class ResiduePairing {
    /** An alignment takes a byte for each pair of residues of two chains. */
    private static final int LONGEST_CHAIN = 8000;

    /** The time grows with the product of the numbers of residues that must be aligned. */
    private static final int MOST_RESIDUES = 30_000;

    private static final int MOST_CHAINS = 500;

    private final String reference;
    private final Map<String, Chain> chains = new LinkedHashMap<>();

    /** The first name that any structure gave the residue at each site. */
    private final Map<String, String> seen = new HashMap<>();

    private int renamed;

    /** Takes what messages call the reference, its atoms' names, and the residue of each. */
    public ResiduePairing(String reference, List<String> atoms, List<String> residues) {
        this.reference = reference;
        Chain.of(atoms, residues).forEach(chain -> chains.put(chain.id(), chain));
        compare(atoms, residues, warning -> {});
    }

    /**
     * Returns the reference's names for a structure's atoms. Residues without a partner get names that it does not have.
     *
     * @throws InputException if no chain is like any of the reference
     */
    public List<String> rename(String source, List<String> atoms, List<String> residues, Consumer<String> warnings) {
        List<Chain> given = Chain.of(atoms, residues);
        Map<String, ChainMatch> matches = matches(source, given);
        if (matches.isEmpty()) {
            throw new InputException(source + ": no chain has a sequence like that of a chain of " + reference
                    + ", so their residues cannot be paired; give structures of one molecule, or of close relatives");
        }
        Map<String, Map<String, String>> numbers = new HashMap<>();
        matches.forEach((id, match) -> {
            numbers.put(id, match.numbers());
            if (!match.byNumber || !match.keepsLetter()) {
                warnings.accept(match.own.describe() + " was paired by its sequence with " + match.reference.describe()
                        + " of " + reference + (match.byNumber ? "" : ", which is numbered otherwise"));
            }
        });
        given.stream()
                .filter(chain -> !matches.containsKey(chain.id()))
                .forEach(chain -> warnings.accept(chain.describe() + " has no partner in " + reference));
        String mark = "~" + ++renamed;
        List<String> names = atoms.stream()
                .map(AtomName::parse)
                .map(atom -> {
                    ChainMatch match = matches.get(atom.chain());
                    if (match == null) {
                        return new AtomName(
                                atom.chain() + (chains.containsKey(atom.chain()) ? mark : ""),
                                atom.number(),
                                atom.atom());
                    }
                    String unpaired = atom.number() + (match.byNumber ? "" : mark);
                    return new AtomName(
                            match.reference.id(),
                            numbers.getOrDefault(atom.chain(), Map.of()).getOrDefault(atom.number(), unpaired),
                            atom.atom());
                })
                .map(AtomName::toString)
                .toList();
        compare(names, residues, warnings);
        return names;
    }

    /** Warns of residues that differ from those which earlier structures have under the same atoms' names. */
    public void compare(List<String> atoms, List<String> residues, Consumer<String> warnings) {
        Set<String> unlike = new LinkedHashSet<>();
        for (int k = 0; k < atoms.size(); k++) {
            String site = AtomName.parse(atoms.get(k)).site();
            String earlier = seen.putIfAbsent(site, residues.get(k));
            if (earlier != null && !Residues.areSame(earlier, residues.get(k))) {
                unlike.add(earlier + " " + site + " with " + residues.get(k));
            }
        }
        if (!unlike.isEmpty()) {
            warnings.accept("residues were paired with unlike ones of " + reference + " (" + unlike.size() + "): "
                    + Report.some(List.copyOf(unlike)));
        }
    }

    /** Returns the residue of each of some atoms that have been compared. */
    public List<String> residues(List<String> atoms) {
        return atoms.stream()
                .map(atom -> seen.getOrDefault(AtomName.parse(atom).site(), ""))
                .toList();
    }

    /** The likest chains are paired first. Copies of one molecule keep their letters, or else their order. */
    private Map<String, ChainMatch> matches(String source, List<Chain> given) {
        Map<String, ChainMatch> matches = new LinkedHashMap<>();
        for (Chain own : given) {
            Optional.ofNullable(chains.get(own.id()))
                    .map(namesake -> ChainMatch.byNumber(own, namesake))
                    .filter(ChainMatch::isExact)
                    .ifPresent(match -> matches.put(own.id(), match));
        }
        Set<String> taken = new HashSet<>(matches.keySet());
        List<Chain> left =
                given.stream().filter(chain -> !taken.contains(chain.id())).toList();
        List<Chain> free = chains.values().stream()
                .filter(chain -> !taken.contains(chain.id()))
                .toList();
        if (left.isEmpty() || free.isEmpty()) {
            return matches;
        }
        requireAlignable(source, left);
        requireAlignable(reference, free);
        List<ChainMatch> candidates = left.stream()
                .flatMap(own -> free.stream().map(other -> ChainMatch.best(own, other)))
                .filter(ChainMatch::isCredible)
                .sorted(Comparator.comparingDouble(ChainMatch::likeness)
                        .thenComparing(ChainMatch::keepsLetter)
                        .reversed())
                .toList();
        for (ChainMatch match : candidates) {
            if (!matches.containsKey(match.own.id()) && taken.add(match.reference.id())) {
                matches.put(match.own.id(), match);
            }
        }
        return matches;
    }

    private static void requireAlignable(String source, List<Chain> some) {
        IntSummaryStatistics lengths = some.stream().mapToInt(Chain::length).summaryStatistics();
        if (lengths.getMax() > LONGEST_CHAIN || lengths.getSum() > MOST_RESIDUES || some.size() > MOST_CHAINS) {
            throw new InputException(source + ": the chains that must be paired by sequence are past the limit of "
                    + MOST_CHAINS + " chains, " + LONGEST_CHAIN + " residues in each and " + MOST_RESIDUES
                    + " in all; letter and number them alike in every file");
        }
    }
}
