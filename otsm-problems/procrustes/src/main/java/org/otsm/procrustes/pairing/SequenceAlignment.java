package org.otsm.procrustes.pairing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The best global alignment of two chains with affine gaps, by Gotoh's recurrence. A gap is free where a chain ends or its
 * numbering jumps, since residues that the experiment did not see are absent there.
 */
final class SequenceAlignment {
    /** With these, unrelated sequences lose about a point for each pair, and those with a quarter in common gain. */
    private static final int SAME = 6;

    private static final int ALIKE = 1;
    private static final int UNLIKE = -2;
    private static final int OPENING = 10;
    private static final int EXTENSION = 1;
    private static final int IMPOSSIBLE = Integer.MIN_VALUE / 2;

    /** What a cell remembers: whether it is best reached through a gap, and whether each gap was already open. */
    private static final int SKIPS_OWN = 1;

    private static final int SKIPS_OTHER = 2;
    private static final int EXTENDS_OWN = 4;
    private static final int EXTENDS_OTHER = 8;

    private final Map<String, Integer> codes = new HashMap<>();
    private final byte[][] steps;

    private SequenceAlignment(Chain own, Chain other) {
        steps = new byte[own.length() + 1][other.length() + 1];
        fill(own, other);
    }

    /** Returns, for each residue of one chain, the place of its partner in the other, or −1. */
    static int[] partners(Chain own, Chain other) {
        return new SequenceAlignment(own, other).traced();
    }

    private int[] coded(Chain chain, UnaryOperator<String> name) {
        return chain.residues().stream()
                .map(name)
                .mapToInt(text -> codes.computeIfAbsent(text, unused -> codes.size()))
                .toArray();
    }

    /** Returns 1 where a gap in a chain has a price, and 0 where it is free. */
    private static int[] prices(Chain chain) {
        return IntStream.rangeClosed(0, chain.length())
                .map(k -> chain.isOpenBefore(k) ? 0 : 1)
                .toArray();
    }

    private void fill(Chain own, Chain other) {
        int[] ownNames = coded(own, Residues::usual);
        int[] ownKinds = coded(own, Residues::kind);
        int[] ownPrices = prices(own);
        int[] otherNames = coded(other, Residues::usual);
        int[] otherKinds = coded(other, Residues::kind);
        int[] otherPrices = prices(other);
        int[] best = new int[other.length() + 1];
        int[] skippingOwn = new int[best.length];
        Arrays.fill(skippingOwn, IMPOSSIBLE);
        for (int i = 1; i < steps.length; i++) {
            int diagonal = 0;
            int skippingOther = IMPOSSIBLE;
            for (int j = 1; j < best.length; j++) {
                int openingOwn = best[j] - OPENING * otherPrices[j];
                int openingOther = best[j - 1] - OPENING * ownPrices[i];
                int step = (skippingOwn[j] > openingOwn ? EXTENDS_OWN : 0)
                        | (skippingOther > openingOther ? EXTENDS_OTHER : 0);
                skippingOwn[j] = Math.max(skippingOwn[j], openingOwn) - EXTENSION * otherPrices[j];
                skippingOther = Math.max(skippingOther, openingOther) - EXTENSION * ownPrices[i];
                int paired = diagonal
                        + (ownNames[i - 1] == otherNames[j - 1]
                                ? SAME
                                : ownKinds[i - 1] == otherKinds[j - 1] ? ALIKE : UNLIKE);
                diagonal = best[j];
                best[j] = Math.max(paired, Math.max(skippingOwn[j], skippingOther));
                steps[i][j] =
                        (byte) (step | (best[j] == paired ? 0 : best[j] == skippingOwn[j] ? SKIPS_OWN : SKIPS_OTHER));
            }
        }
    }

    private int[] traced() {
        int i = steps.length - 1;
        int j = steps[0].length - 1;
        int[] partners = new int[i];
        Arrays.fill(partners, -1);
        int gap = 0;
        while (i > 0 && j > 0) {
            int step = steps[i][j];
            int move = gap == 0 ? step & (SKIPS_OWN | SKIPS_OTHER) : gap;
            if (move == SKIPS_OWN) {
                gap = (step & EXTENDS_OWN) == 0 ? 0 : move;
                i--;
            } else if (move == SKIPS_OTHER) {
                gap = (step & EXTENDS_OTHER) == 0 ? 0 : move;
                j--;
            } else {
                partners[--i] = --j;
            }
        }
        return partners;
    }
}
