package org.otsm.multiset.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.core.Otsm;

class CombinedTest {
    @Test
    void aCertifiedStepKeepsItsOwnCaveat() {
        try (Otsm otsm = Otsm.builder().build()) {
            Solution step = otsm.solve(session -> session.solve(TraceSum.of(
                    session.denseOperator(Blocks.of(1, 1), Matrix.ofRows(new double[][] {{0, 2.5}, {2.5, 0}}), false),
                    1,
                    session.manifold("stiefel"))));
            assertThat(Combined.ofSteps(List.of(step, step.qualified("The data do not determine it.")))
                            .explanation())
                    .contains("Each of the 2 steps is certified", "Step 2: The data do not determine it.")
                    .doesNotContain("Step 1:");
        }
    }
}
