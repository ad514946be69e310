package org.otsm.cryoem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Whether a map can be believed. The manual says what the thresholds were set on.
 *
 * @param checks what was measured
 * @param doubts what speaks against the map, each with its cure
 */
record Trust(Checks checks, List<String> doubts) {
    /** Noisy maps that were wrong had up to 21% of agreeing lines. */
    private static final double LEAST_AGREEMENT = 0.25;

    /** One line in a hundred agrees with any rotations. */
    private static final double NEAR_CHANCE = 0.05;

    /** Below this, images seldom give a map. */
    private static final double LEAST_SNR = 0.04;

    /** The lines of one molecule agree at least this share as often as its reprojections' do. */
    private static final double OF_EXPECTED = 0.6;

    /** Junk agrees with other junk on a few lines in a hundred. */
    private static final double SECOND_MOLECULE = 0.1;

    private static final double MOST_REJECTED = 1 / 3.0;

    /** With fewer, each image is matched against a map of almost nothing. */
    private static final int FEWEST_IMAGES = 10;

    private static final String DISTRUST = "do not trust this map: ";
    private static final String AGAIN = "run again on rejected.star, into another folder";

    /** Takes whether the file says that the images were cut from micrographs, and whether the run ended early. */
    static Trust of(Checks checks, boolean raw, boolean stopped) {
        List<String> doubts = new ArrayList<>();
        if (stopped) {
            doubts.add("the run was stopped before the map was refined and checked to the end; give it more time");
        }
        if (raw) {
            doubts.add(
                    "the STAR file names micrographs or coordinates, so these seem to be raw particles, which are too noisy for common lines; "
                            + "classify them in 2D, and give the class averages");
        }
        tooFewViews(checks)
                .or(() -> disagreement(checks))
                .or(() -> rejection(checks))
                .ifPresent(doubts::add);
        return new Trust(checks, List.copyOf(doubts));
    }

    private static Optional<String> tooFewViews(Checks checks) {
        if (checks.refined().images() < FEWEST_IMAGES) {
            return Optional.of(DISTRUST + checks.refined().images()
                    + " images are too few to make one or to check it; give twenty or more");
        }
        return checks.refined().concentration() > Agreement.FLAT
                        && checks.refined().share() >= NEAR_CHANCE
                ? Optional.of(
                        DISTRUST
                                + "the views lie near one direction or in one plane, where common lines do not fix them; add other views")
                : Optional.empty();
    }

    private static Optional<String> disagreement(Checks checks) {
        double share = checks.refined().share();
        // A symmetric molecule has several true lines in each pair, and its orientations fit only one. Right maps had
        // as few as 14%.
        if (checks.symmetry().isPresent()) {
            return Optional.empty();
        }
        String few =
                String.format(Locale.ROOT, "%sonly %.1f%% of the common lines agree with it", DISTRUST, 100 * share);
        if (checks.expected() >= LEAST_AGREEMENT && share < OF_EXPECTED * checks.expected()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s, where its own projections at this noise give %.0f%%. The images seem to be a mixture of molecules, so sort them and run again "
                            + "on each kind; a high symmetry can also look like this",
                    few,
                    100 * checks.expected()));
        }
        if (share < NEAR_CHANCE || (share < LEAST_AGREEMENT && checks.snr() < LEAST_SNR)) {
            return Optional.of(
                    few + ". The images seem to be noise or raw particles; give class averages that show a molecule");
        }
        return share < LEAST_AGREEMENT
                ? Optional.of(
                        few
                                + ", too few to tell a right map from a wrong one; give more images or clearer averages, or see whether another --seed repeats it")
                : Optional.empty();
    }

    private static Optional<String> rejection(Checks checks) {
        String rejected = String.format(Locale.ROOT, "%.0f%% of the images were rejected", 100 * checks.rejected());
        if (checks.amongRejected() > SECOND_MOLECULE) {
            return Optional.of("the images seem to be a mixture of molecules: " + rejected
                    + ", and many of those agree with one another. The map shows one kind; for the next, " + AGAIN);
        }
        return checks.rejected() > MOST_REJECTED
                ? Optional.of(rejected
                        + ", so they hold much junk, or a mixture of molecules; look at them in report.html, or "
                        + AGAIN)
                : Optional.empty();
    }

    /** Returns all that must lead the summary. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(doubts);
        checks.symmetry()
                .ifPresent(group -> warnings.add("the molecule seems to have the symmetry " + group
                        + ", which was not imposed, so fewer lines agree and the map may be smeared; find its axes with relion_align_symmetry --sym "
                        + group
                        + ", and refine with it"));
        if (checks.inverted() && doubts.isEmpty()) {
            warnings.add(
                    "the particles are darker than their background, so the map's density is negative; invert the images with "
                            + "relion_image_handler --multiply_constant -1, and run again");
        }
        return warnings;
    }
}
