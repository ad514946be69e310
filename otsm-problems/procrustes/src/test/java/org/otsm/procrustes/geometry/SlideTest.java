package org.otsm.procrustes.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.core.Otsm;

class SlideTest {
    /** At the least bending energy, its gradient BD has no part along a free direction; and nothing has moved along a held one. */
    @ParameterizedTest
    @CsvSource({"3, 10, 0", "3, 5, 10", "3, 5, 50", "3, 0, 60", "2, 20, 0", "2, 55, 0"})
    void aSlideEndsAtTheLeastEnergyWhicheverDirectionsAreSolvedFor(int dimensions, int onCurves, int onSurface) {
        Random random = new Random(onCurves);
        Matrix reference = Matrix.of(60, dimensions, (k, j) -> random.nextGaussian());
        Matrix specimen = Matrix.of(60, dimensions, (k, j) -> reference.get(k, j) + 0.05 * random.nextGaussian());
        Guides guides = new Guides(
                IntStream.range(0, onCurves)
                        .mapToObj(k -> List.of(k, k + 1, k + 2))
                        .toList(),
                IntStream.range(60 - onSurface, 60).boxed().toList());
        try (Otsm otsm = Otsm.builder().build()) {
            otsm.solve(session -> {
                Matrix slid = Slide.byBending(reference, guides, 1, session).apply(specimen);
                Guides.Frames frames = guides.of(specimen, session);
                Matrix gradient = new ThinPlate(reference, session).bending(slid.plus(-1, reference));
                assertThat(frames.free().along(gradient).norm()).isLessThan(1e-8 * gradient.norm());
                assertThat(frames.held().along(slid.plus(-1, specimen)).norm()).isLessThan(1e-10);
                return slid;
            });
        }
    }

    /** Bookstein (1989) bends a square into a kite, whose spline is c·Σ ±r² log r; the centre stays where the affine part takes it. */
    @Test
    void aSplinePassesThroughItsKnotsAndKeepsAnAffineMap() {
        Matrix square = Matrix.ofRows(new double[][] {{0, 1}, {-1, 0}, {0, -1}, {1, 0}});
        Matrix kite = Matrix.ofRows(new double[][] {{0, 0.75}, {-1, 0.25}, {0, -1.25}, {1, 0.25}});
        Matrix points = Matrix.ofRows(new double[][] {{0, 0}, {1, 0}, {2, 0}});
        double far = 2 * 5 * Math.log(5) - 9 * Math.log(9);
        double atKnot = 2 * 2 * Math.log(2) - 4 * Math.log(4);
        try (Otsm otsm = Otsm.builder().build()) {
            Matrix mapped = otsm.solve(session -> new ThinPlate(square, session).map(kite, points));
            assertThat(mapped.plus(-1, Matrix.ofRows(new double[][] {{0, 0}, {1, 0.25}, {2, 0.25 * far / atKnot}}))
                            .largestEntry())
                    .isLessThan(1e-9);
        }
    }
}
