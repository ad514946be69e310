package org.otsm.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otsm.testkit.Plain.assertClose;
import static org.otsm.testkit.Plain.assertOrthonormal;
import static org.otsm.testkit.Plain.gaussian;
import static org.otsm.testkit.Plain.product;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Manifold;

/** What every {@link Manifold} must do. */
public abstract class ManifoldContract {
    /** For subclasses. */
    protected ManifoldContract() {}

    /** Returns the manifold under test. */
    protected abstract Manifold manifold();

    /** Returns the number of rows of the blocks to try, given their number of columns. */
    protected abstract int rows(int columns);

    private Matrix project(Matrix target) {
        MatrixBuffer nearest = gaussian(target.rows(), target.columns(), 0).toBuffer();
        manifold().projector(target.rows(), target.columns()).project(target, nearest);
        return nearest.freeze();
    }

    private List<Matrix> targets() {
        List<Matrix> targets = new ArrayList<>();
        for (int r = 1; r <= 6; r++) {
            int d = rows(r);
            for (int seed = 0; seed < 8; seed++) {
                Matrix full = gaussian(d, r, 100L * r + seed);
                double ratio = Math.pow(10, -2 * seed);
                Matrix graded = Matrix.of(d, r, (i, j) -> full.get(i, j) * Math.pow(ratio, j));
                targets.addAll(List.of(full, full.times(1e-200), full.times(1e200), graded));
                targets.add(product(graded, gaussian(r, r, seed)));
                targets.add(product(gaussian(d, seed % r, seed), gaussian(seed % r, r, -seed)));
            }
            targets.add(Matrix.of(d, r, (i, j) -> 1));
        }
        return targets;
    }

    @Test
    void projectionsAreOrthonormalAndFixedWhateverTheRankOrScale() {
        for (Matrix target : targets()) {
            Matrix nearest = project(target);
            assertOrthonormal(nearest);
            assertClose(project(nearest), nearest, 1e-12);
        }
    }

    @Test
    void noOtherPointIsNearerThanTheProjection() {
        for (Matrix target : targets()) {
            Matrix nearest = project(target);
            for (int trial = 0; trial < 12; trial++) {
                Matrix other =
                        project(nearest.plus(Math.pow(4, 2 - trial), gaussian(target.rows(), target.columns(), trial)));
                assertThat(other.dot(target)).isLessThanOrEqualTo(nearest.dot(target) + 1e-12 * target.largestEntry());
            }
        }
    }

    @Test
    void aTangentStepLeavesTheManifoldOnlyAtSecondOrder() {
        for (int r = 1; r <= 6; r++) {
            Matrix point = project(gaussian(rows(r), r, r));
            MatrixBuffer direction = gaussian(rows(r), r, -r).toBuffer();
            manifold().makeTangent(point, direction);
            Matrix moved = point.plus(1e-6, direction);
            assertClose(project(moved), moved, 1e-10);
        }
    }
}
