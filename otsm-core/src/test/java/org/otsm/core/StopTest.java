package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.Solution;
import org.otsm.api.StopReason;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.Svd;
import org.otsm.api.spi.Session;

/** A run ends when it is told to, even inside a call of the backend that never would. */
@Timeout(60)
class StopTest extends WithOtsm {
    private static final Matrix LARGE = Matrix.zeros(600, 600);

    private final CountDownLatch entered = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);

    /** Returns an entry point whose backend hangs in one method until the test is over. */
    private Otsm hangingIn(String method) {
        Backend real = otsm.plugins(Backend.class).get(0);
        Backend hanging = (Backend) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Backend.class}, (proxy, called, arguments) -> {
                    if (called.getName().equals(method)) {
                        entered.countDown();
                        released.await();
                    }
                    return called.invoke(real, arguments);
                });
        return Otsm.builder().backend(hanging).build();
    }

    @AfterEach
    void release() {
        released.countDown();
    }

    private static Svd prepare(Session session) {
        session.step("preparing blocks", 0, 1);
        return session.backend(1e12).svd(LARGE);
    }

    @Test
    void preparationEndsWithItsNameWhenCancelledOrOutOfTime() {
        try (Otsm stuck = hangingIn("svd")) {
            assertThatThrownBy(() ->
                            stuck.solve(StopTest::prepare, DEFAULTS.withCancellation(() -> entered.getCount() == 0)))
                    .isInstanceOf(CancellationException.class)
                    .hasMessage("interrupted while preparing blocks");
            assertThatThrownBy(() -> stuck.solve(StopTest::prepare, DEFAULTS.withTimeLimit(Duration.ZERO)))
                    .isInstanceOf(CancellationException.class)
                    .hasMessageContainingAll("time limit ran out while preparing blocks", "--time-limit");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "accelerated"})
    void anAbandonedFactorizationLeavesThePointWithoutABound(String solver) {
        // Every common unit vector is optimal, so no quicker proof spares the factorization.
        Matrix s = Matrix.of(1500, 1500, (i, j) -> i != j && i % 500 == j % 500 ? 1 : 0);
        try (Otsm stuck = hangingIn("cholesky")) {
            Solution solution = stuck.solve(
                    Instance.of(s, 1, 500, 500, 500),
                    DEFAULTS.withSolver(solver).withCancellation(() -> entered.getCount() == 0));
            assertThat(solution.objective()).isCloseTo(3, within(1e-8));
            assertThat(solution.bound()).isEmpty();
            assertThat(solution.stopReason()).isEqualTo(StopReason.INTERRUPTED);
        }
    }

    @Test
    void aFailureOfALongCallReachesTheCallerAsItIs() {
        Matrix broken = LARGE.times(Double.NaN);
        assertThatThrownBy(() -> otsm.solve(session -> session.backend(1e12).svd(broken)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("non-finite");
    }
}
