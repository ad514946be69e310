package org.otsm.example.ejml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otsm.api.Result;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.core.Otsm;
import org.otsm.solve.MatrixProblem;
import org.otsm.testkit.BackendContract;

class EjmlBackendTest extends BackendContract {
    @Override
    protected Backend backend() {
        return new EjmlBackend();
    }

    /** The second difference of order n has the eigenvalues 2·cos(kπ/(n + 1)). */
    @Test
    void oneBindingMakesItTheOnlyBackendOfARun() {
        Matrix s = Matrix.of(29, 29, (i, j) -> Math.abs(i - j) == 1 ? 1 : 0);
        try (Otsm otsm = Otsm.create(binder -> binder.bind(Backend.class).to(EjmlBackend.class))) {
            Result result = otsm.solve(MatrixProblem.of(s, Blocks.of(29)));
            assertThat(result.objective()).isCloseTo(Math.cos(Math.PI / 30), within(1e-12));
            assertThat(result.isGlobalOptimum()).isTrue();
            assertThat(result.solution().backends()).containsExactly("ejml");
        }
    }
}
