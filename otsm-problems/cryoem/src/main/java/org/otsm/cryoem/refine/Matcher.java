package org.otsm.cryoem.refine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.cryoem.fourier.Rings;
import org.otsm.cryoem.fourier.Samples;
import org.otsm.cryoem.fourier.Slices;

/** Finds the pose at which a map's projection correlates best with an image, with each ring weighted by √(k/Nₖ) on both sides. Immutable. */
final class Matcher {
    /** The steps of the local search in degrees. Those of the origin are a third as many pixels. */
    private static final double[] STEPS = {3, 1.5, 0.75};

    private static final int MOST_MOVES = 6;

    /** The origins, around the last one, from which all rotations are tried. */
    private static final double[][] ORIGINS = {{0, 0}, {2, 0}, {-2, 0}, {0, 2}, {0, -2}};

    /** For each step, the rotations by it about each axis, both ways. */
    private static final List<List<Matrix>> TURNS = Arrays.stream(STEPS)
            .mapToObj(step -> IntStream.range(0, 6)
                    .mapToObj(k -> Pose.about(k / 2, k % 2 == 0 ? step : -step))
                    .toList())
            .toList();

    private final Slices map;
    private final Rings rings;
    private final double[] weights;
    private final Templates templates;

    /** Takes a rotation of the grid of directions. */
    Matcher(Slices map, Rings rings, double[] weights, Matrix turn) {
        this.map = map;
        this.rings = rings;
        this.weights = weights;
        templates = new Templates(this::projection, rings, turn);
    }

    private Samples projection(Matrix rotation) {
        return map.at(rotation, rings).weighted(weights).unit();
    }

    /** Takes an image that the last pose centres, and that is masked. The search climbs from that pose, and from the best of the grid. */
    Match match(Picture image, Pose last) {
        Samples samples = image.sampled(rings).weighted(weights).unit();
        Function<Pose, Samples> centred = pose ->
                samples.moved(rings, (pose.x() - last.x()) / image.size(), (pose.y() - last.y()) / image.size());
        Match ofGrid = Arrays.stream(ORIGINS)
                .map(offset -> {
                    Pose moved = new Pose(last.rotation(), last.x() + offset[0], last.y() + offset[1]);
                    Templates.Best best = templates.best(centred.apply(moved));
                    return new Match(new Pose(best.rotation(), moved.x(), moved.y()), best.correlation());
                })
                .reduce(Matcher::better)
                .orElseThrow();
        return better(climbed(last, centred), climbed(ofGrid.pose(), centred));
    }

    private static Match better(Match one, Match other) {
        return other.correlation() > one.correlation() ? other : one;
    }

    private Match climbed(Pose start, Function<Pose, Samples> centred) {
        Match best = new Match(start, centred.apply(start).dot(projection(start.rotation())));
        for (int level = 0; level < STEPS.length; level++) {
            for (int move = 0; move < MOST_MOVES; move++) {
                double before = best.correlation();
                best = turned(moved(best, STEPS[level] / 3, centred), TURNS.get(level), centred);
                if (!(best.correlation() > before)) {
                    break;
                }
            }
        }
        return best;
    }

    private Match moved(Match start, double step, Function<Pose, Samples> centred) {
        Samples projection = projection(start.pose().rotation());
        Match best = start;
        for (double[] move : new double[][] {{step, 0}, {-step, 0}, {0, step}, {0, -step}}) {
            Pose next = new Pose(
                    best.pose().rotation(),
                    best.pose().x() + move[0],
                    best.pose().y() + move[1]);
            best = better(best, new Match(next, centred.apply(next).dot(projection)));
        }
        return best;
    }

    private Match turned(Match start, List<Matrix> turns, Function<Pose, Samples> centred) {
        Samples image = centred.apply(start.pose());
        Match best = start;
        for (Matrix turn : turns) {
            Pose next = new Pose(
                    best.pose().rotation().times(turn),
                    best.pose().x(),
                    best.pose().y());
            best = better(best, new Match(next, image.dot(projection(next.rotation()))));
        }
        return best;
    }
}
