package org.otsm.procrustes.pairing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One way to pair the residues of a chain with those of a reference chain. Immutable. */
final class ChainMatch {
    /** Chains that have this share of their paired residues in common are taken for one molecule, or its mutants. */
    private static final double SAME_MOLECULE = 0.9;

    /** So many pairs of one molecule show an overlap, however long the chains are. */
    private static final int TELLING_OVERLAP = 20;

    final Chain own;
    final Chain reference;
    final boolean byNumber;
    private final int[] partners;
    private final long pairs;
    private final long same;

    private ChainMatch(Chain own, Chain reference, int[] partners, boolean byNumber) {
        this.own = own;
        this.reference = reference;
        this.partners = partners;
        this.byNumber = byNumber;
        pairs = Arrays.stream(partners).filter(partner -> partner >= 0).count();
        same = IntStream.range(0, partners.length)
                .filter(k -> partners[k] >= 0
                        && Residues.areSame(
                                own.residues().get(k), reference.residues().get(partners[k])))
                .count();
    }

    static ChainMatch byNumber(Chain own, Chain reference) {
        Map<String, Integer> places = new HashMap<>();
        reference.numbers().forEach(number -> places.put(number, places.size()));
        return new ChainMatch(
                own,
                reference,
                own.numbers().stream()
                        .mapToInt(number -> places.getOrDefault(number, -1))
                        .toArray(),
                true);
    }

    /** Keeps the numbering unless the sequences do better by more than the one pair that a mutation beside a gap can gain. */
    static ChainMatch best(Chain own, Chain reference) {
        ChainMatch numbered = byNumber(own, reference);
        if (numbered.isExact()) {
            return numbered;
        }
        ChainMatch aligned = new ChainMatch(own, reference, SequenceAlignment.partners(own, reference), false);
        return numbered.isCredible() && aligned.same <= numbered.same + 1 ? numbered : aligned;
    }

    boolean isExact() {
        return same == pairs && isCredible();
    }

    /**
     * Returns whether more is the same than chance gives. The share needed falls with the number of pairs L as 2.9·L^−0.562,
     * after Sander and Schneider (1991), from 80% to 25%.
     */
    boolean isCredible() {
        double needed = Math.max(0.25, Math.min(0.8, 2.9 * Math.pow((double) pairs, -0.562)));
        return 2 * pairs >= Math.min(own.length(), reference.length())
                ? same >= needed * pairs
                : pairs >= TELLING_OVERLAP && same >= SAME_MOLECULE * pairs;
    }

    /** Returns the share of the pairs that are the same; but all copies of one molecule count alike. */
    double likeness() {
        return Math.min(SAME_MOLECULE, (double) same / pairs);
    }

    boolean keepsLetter() {
        return own.id().equals(reference.id());
    }

    /** Returns the reference's number for each of this chain's that has a partner. */
    Map<String, String> numbers() {
        return IntStream.range(0, partners.length)
                .filter(k -> partners[k] >= 0)
                .boxed()
                .collect(Collectors.toMap(
                        own.numbers()::get, k -> reference.numbers().get(partners[k])));
    }
}
