package org.otsm.cryoem.lines;

import java.util.List;

/** Climbs from the best scores of one image's even rays to the best line among all rays. Not thread-safe. */
final class Climb {
    /** How many peaks are climbed. */
    private static final int PEAKS = 4;

    /** The ray in each image, and the shift between them. */
    record Line(int here, int there, int shift, float score) {}

    private final List<Likelihood.Rays> own;
    private final int mostShift;
    private final int half;
    private final int frequencies;
    private final float[] highest;
    private final int[] partners;

    /** Takes the image at each shift in turn, and the number of even rays in half a circle. */
    Climb(List<Likelihood.Rays> own, int coarse) {
        this.own = own;
        mostShift = own.size() / 2;
        half = 2 * coarse;
        frequencies = own.get(0).real().length / half;
        highest = new float[coarse];
        partners = new int[coarse];
    }

    /** Takes a row of scores for each even ray, in which the other image's begin at some place. */
    Line best(Likelihood.Rays other, float[][] scores, int first) {
        for (int ray = 0; ray < highest.length; ray++) {
            float[] row = scores[ray];
            int partner = first;
            float most = row[first];
            for (int k = first + 1; k < first + highest.length; k++) {
                if (row[k] > most) {
                    most = row[k];
                    partner = k;
                }
            }
            highest[ray] = most;
            partners[ray] = partner - first;
        }
        Line best = climbed(other, takeHighest());
        for (int peak = 1; peak < PEAKS; peak++) {
            Line line = climbed(other, takeHighest());
            best = line.score > best.score ? line : best;
        }
        return best;
    }

    private int takeHighest() {
        int best = 0;
        for (int ray = 1; ray < highest.length; ray++) {
            best = highest[ray] > highest[best] ? ray : best;
        }
        highest[best] = Float.NEGATIVE_INFINITY;
        return best;
    }

    private Line climbed(Likelihood.Rays other, int coarseRay) {
        int ray = 2 * coarseRay;
        int partner = 2 * partners[coarseRay];
        Line start = at(other, ray, partner, 0);
        for (int shift = 1; shift <= mostShift; shift++) {
            start = higher(start, higher(at(other, ray, partner, shift), at(other, ray, partner, -shift)));
        }
        Line best = start;
        for (int here = ray - 1; here <= ray + 1; here++) {
            for (int there = partner - 1; there <= partner + 1; there++) {
                // Past the end of the half circle lies the opposite of its start, along which the shift turns round.
                best = higher(
                        best,
                        at(
                                other,
                                here < 0 ? half - 1 : here,
                                there < 0 ? half - 1 : there,
                                here < 0 ? -start.shift : start.shift));
            }
        }
        int shift = best.shift;
        for (int next = Math.max(shift - 1, -mostShift); next <= Math.min(shift + 1, mostShift); next++) {
            best = next == shift ? best : higher(best, at(other, best.here, best.there % half, next));
        }
        return best;
    }

    private static Line higher(Line one, Line other) {
        return other.score > one.score ? other : one;
    }

    /** Takes the better of the other image's ray and its opposite. */
    private Line at(Likelihood.Rays other, int here, int there, int shift) {
        Likelihood.Rays shifted = own.get(shift + mostShift);
        float even = 0;
        float odd = 0;
        for (int a = here * frequencies, b = there * frequencies; a < (here + 1) * frequencies; a++, b++) {
            even += shifted.real()[a] * other.real()[b];
            odd += shifted.imaginary()[a] * other.imaginary()[b];
        }
        return new Line(
                here,
                odd < 0 ? there + half : there,
                shift,
                even + Math.abs(odd) - shifted.energy()[here] - other.energy()[there]);
    }
}
