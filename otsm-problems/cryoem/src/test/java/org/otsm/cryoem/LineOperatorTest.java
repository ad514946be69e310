package org.otsm.cryoem;

import org.junit.jupiter.api.AfterAll;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.core.Otsm;
import org.otsm.testkit.OperatorContract;

class LineOperatorTest extends OperatorContract {
    /** Enough images for several batches, shared between threads. */
    private static final int IMAGES = 330;

    private static final Otsm OTSM = Otsm.builder().build();

    @AfterAll
    static void close() {
        OTSM.close();
    }

    private static int ray(int i, int j) {
        return (i * 31 + j * j * 7) % 37 - 1;
    }

    private static float weight(int i, int j) {
        return 1 + (i + j) % 5;
    }

    private static double direction(int i, int j, int axis) {
        return i == j || axis == 2 || ray(i, j) < 0 ? 0 : Math.cos(Math.toRadians(10 * ray(i, j) - 90 * axis));
    }

    @Override
    protected Operator operator() {
        float[][] weights = new float[IMAGES][];
        for (int i = 0; i < IMAGES; i++) {
            weights[i] = new float[IMAGES - i - 1];
            for (int j = i + 1; j < IMAGES; j++) {
                weights[i][j - i - 1] = weight(i, j);
            }
        }
        CommonLines lines = CommonLines.of(IMAGES, 36, LineOperatorTest::ray);
        return OTSM.solve(session ->
                new LineOperator(lines, new PairKernels(lines, weights), Blocks.uniform(IMAGES, 3), session));
    }

    @Override
    protected Matrix matrix() {
        return Matrix.of(
                3 * IMAGES,
                3 * IMAGES,
                (a, b) -> weight(a / 3, b / 3) * direction(a / 3, b / 3, a % 3) * direction(b / 3, a / 3, b % 3));
    }
}
