package org.otsm.multiset.fit;

import java.util.Arrays;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Manifold;

/**
 * SGCCA's constraint (Tenenhaus et al. 2014): the unit vectors a of p entries with ‖a‖₁ ≤ s√p. The nearest one to any vector is that
 * vector soft-thresholded and scaled. The plugin {@code unit-sparse} has s = ½. A bound below 1 is taken as 1, which leaves one entry.
 */
public final class SparseSphere implements Manifold {
    /** The threshold is sought above each of these shares of the largest entry in turn, so that few entries are sorted. */
    private static final double[] FLOORS = {0.5, 0.25, 0.125, 0};

    private final double sparsity;

    /** For discovery. */
    public SparseSphere() {
        this(0.5);
    }

    public SparseSphere(double sparsity) {
        this.sparsity = sparsity;
    }

    @Override
    public String name() {
        return "unit-sparse";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "Unit vectors whose absolute entries sum to at most half of what they could; rank 1 only";
    }

    double bound(int rows) {
        return Math.max(1, sparsity * Math.sqrt(rows));
    }

    @Override
    public Projector projector(int rows, int columns) {
        if (columns != 1) {
            throw new InputException("the manifold \"unit-sparse\" holds single vectors; use rank 1");
        }
        double bound = bound(rows);
        double[] sizes = new double[rows];
        double[] sorted = new double[rows];
        return (target, nearest) -> {
            double largest = target.largestEntry();
            Arrays.setAll(sizes, j -> largest == 0 ? 1 : Math.abs(target.get(j, 0)) / largest);
            shrink(sizes, sorted, bound);
            double[] entries = nearest.column(0);
            Arrays.setAll(entries, j -> target.get(j, 0) < 0 ? 0 - sizes[j] : sizes[j]);
            nearest.scale(1 / nearest.norm());
        };
    }

    /** Thresholds sizes of at most 1, unless they are within the bound as they are. It works on their distances from 1, which near ties need. */
    private static void shrink(double[] sizes, double[] sorted, double bound) {
        for (double floor : FLOORS) {
            int count = 0;
            for (double size : sizes) {
                if (size > floor) {
                    sorted[count++] = 1 - size;
                }
            }
            Arrays.sort(sorted, 0, count);
            double mean = 0;
            double squares = 0;
            for (int k = 1; k <= count; k++) {
                double step = sorted[k - 1] - mean;
                mean += step / k;
                squares += step * (sorted[k - 1] - mean);
                double room = (k < count ? sorted[k] : 1 - floor) - mean;
                // With the threshold at the next size, ‖a‖₁ is k·room and ‖a‖₂² is squares + k·room².
                if (k >= bound * bound && k * (k - bound * bound) * room * room >= bound * bound * squares) {
                    keep(sizes, k, sorted[k - 1], mean, squares, bound);
                    return;
                }
            }
        }
    }

    /** The k largest sizes, which lie within {@code reach} of 1, go to the linear function of them that has both norms. */
    private static void keep(double[] sizes, int k, double reach, double mean, double squares, double bound) {
        if (squares > 0) {
            double slope = Math.sqrt((1 - bound * bound / k) / squares);
            Arrays.setAll(
                    sizes, j -> 1 - sizes[j] > reach ? 0 : Math.max(0, bound / k + slope * (mean - (1 - sizes[j]))));
            return;
        }
        // Among equal sizes any split is as good: the first get equal shares, and one more the rest.
        int equal = (int) (bound * bound);
        double share = (bound * equal + Math.sqrt(equal * (equal + 1 - bound * bound))) / (equal * (equal + 1.0));
        for (int j = 0, met = 0; j < sizes.length; j++) {
            int place = sizes[j] == 1 ? met++ : sizes.length + 1;
            sizes[j] = place < equal ? share : place == equal ? Math.max(0, bound - equal * share) : 0;
        }
    }

    /** Where the bound is met, a direction keeps the zeros and the sum of the sizes, as well as the length. */
    @Override
    public void makeTangent(MatrixView point, MatrixBuffer direction) {
        Matrix signs = Matrix.of(point.rows(), 1, (j, unused) -> Math.signum(point.get(j, 0)));
        double sum = signs.dot(point);
        if (sum >= bound(point.rows()) * (1 - 1e-12)) {
            Arrays.setAll(direction.column(0), j -> point.get(j, 0) == 0 ? 0 : direction.get(j, 0));
            Matrix across = signs.plus(-sum, point);
            direction.addScaled(across.norm() < 1e-8 ? 0 : -across.dot(direction) / across.dot(across), across);
        }
        direction.addScaled(-point.dot(direction), point);
    }
}
