package org.otsm.cryoem.refine;

import java.util.List;
import java.util.function.Function;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.cryoem.fourier.Rings;
import org.otsm.cryoem.fourier.Samples;
import org.otsm.cryoem.fourier.Sums;

/**
 * A map's projections in 1,000 directions, to be correlated with an image at every turn in its plane. On each ring, the sum of a transform's real
 * and imaginary parts has the same inner products as the transform, and its Fourier series over the angle makes a turn a product. Immutable.
 */
final class Templates {
    static final int TURNS = 72;

    private static final int DIRECTIONS = 1000;
    private static final int HARMONICS = TURNS / 2;
    private static final List<Matrix> SPIRAL = Pose.spiral(DIRECTIONS);

    /** For each turn, the cosine and the sine of each multiple of its angle. */
    private static final float[][] WAVES = waves();

    /** A rotation, and its correlation with an image of length 1. */
    record Best(Matrix rotation, double correlation) {}

    private final Rings rings;
    private final List<Matrix> directions;

    /** By harmonic, then ring and part, then direction. */
    private final float[][][] series;

    /** Takes the projection's samples at a rotation, of length 1, and a rotation of all directions. */
    Templates(Function<Matrix, Samples> projection, Rings rings, Matrix turn) {
        this.rings = rings;
        directions = SPIRAL.stream().map(turn::times).toList();
        series = new float[HARMONICS][2 * rings.count()][DIRECTIONS];
        for (int d = 0; d < DIRECTIONS; d++) {
            float[][] ofRings = series(projection.apply(directions.get(d)));
            for (int m = 0; m < HARMONICS; m++) {
                for (int ring = 0; ring < rings.count(); ring++) {
                    series[m][2 * ring][d] = ofRings[ring][2 * m];
                    series[m][2 * ring + 1][d] = ofRings[ring][2 * m + 1];
                }
            }
        }
    }

    private static float[][] waves() {
        float[][] waves = new float[TURNS][2 * HARMONICS];
        for (int turn = 0; turn < TURNS; turn++) {
            for (int m = 0; m < HARMONICS; m++) {
                waves[turn][2 * m] = (float) Math.cos(2 * Math.PI * m * turn / TURNS);
                waves[turn][2 * m + 1] = (float) Math.sin(2 * Math.PI * m * turn / TURNS);
            }
        }
        return waves;
    }

    /** Returns each ring's coefficients of the cosine and the sine of each harmonic. */
    private float[][] series(Samples samples) {
        float[][] series = new float[rings.count()][2 * HARMONICS];
        float[] values = new float[TURNS];
        for (int ring = 0; ring < series.length; ring++) {
            for (int ray = 0; ray < rings.rays(); ray++) {
                int p = ray * series.length + ring;
                values[ray] = (float) (samples.real[p] + samples.imaginary[p]);
                values[ray + rings.rays()] = (float) (samples.real[p] - samples.imaginary[p]);
            }
            Sums.combine(values, 0, WAVES, series[ring]);
        }
        return series;
    }

    /** Returns the direction and turn that fit an image best. */
    Best best(Samples image) {
        float[][] own = series(image);
        float[][] products = new float[2 * HARMONICS][DIRECTIONS];
        float[] inPhase = new float[2 * own.length];
        float[] across = new float[2 * own.length];
        for (int m = 0; m < HARMONICS; m++) {
            float share = (m == 0 ? 0.5f : 1f) / TURNS;
            for (int ring = 0; ring < own.length; ring++) {
                inPhase[2 * ring] = share * own[ring][2 * m];
                inPhase[2 * ring + 1] = share * own[ring][2 * m + 1];
                across[2 * ring] = -inPhase[2 * ring + 1];
                across[2 * ring + 1] = inPhase[2 * ring];
            }
            Sums.combine(inPhase, 0, series[m], products[2 * m]);
            Sums.combine(across, 0, series[m], products[2 * m + 1]);
        }
        float[] correlations = new float[DIRECTIONS];
        float highest = Float.NEGATIVE_INFINITY;
        int best = 0;
        for (int turn = 0; turn < TURNS; turn++) {
            Sums.combine(WAVES[turn], 0, products, correlations);
            for (int d = 0; d < DIRECTIONS; d++) {
                if (correlations[d] > highest) {
                    highest = correlations[d];
                    best = d * TURNS + turn;
                }
            }
        }
        return new Best(directions.get(best / TURNS).times(Pose.about(2, 360.0 * (best % TURNS) / TURNS)), highest);
    }
}
