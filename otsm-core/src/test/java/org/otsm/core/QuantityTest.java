package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.ProvedRange;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.TraceSum;

/** A plugin's problem states what its user reads, and the verdict follows it. */
class QuantityTest extends WithOtsm {
    /** Two directions that should agree: the loss ‖x − y‖² is 2 − 2f. */
    private static Solution check(double angle, Quantity quantity) {
        Matrix s = Matrix.of(4, 4, (i, j) -> Math.abs(i - j) == 2 ? 1 : 0);
        Matrix point = Matrix.ofRows(new double[][] {{1}, {0}, {Math.cos(angle)}, {Math.sin(angle)}});
        return otsm.solve(
                session -> session.solve(
                        TraceSum.of(session.denseOperator(Blocks.of(2, 2), s, true), 1, session.manifold("stiefel"))
                                .withQuantity(quantity)),
                DEFAULTS.withCheckedPoint(point));
    }

    @Test
    void aGapWithinTheToleranceOfFIsNotEnoughForALoss() {
        assertThat(check(1e-4, Quantity.objectiveLess(0)).verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        Solution solution = check(1e-4, Quantity.loss("misfit", 2, 2).withCure("turn it back"));
        assertThat(solution.verdict()).isNotEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.explanation()).contains("The least misfit lies between 0 and ", "turn it back");
        ProvedRange range = solution.range().orElseThrow();
        assertThat(range.value()).isCloseTo(1e-8, withinPercentage(1e-4));
        assertThat(range.limit()).isZero();
    }

    @Test
    void aConstantThatOnlyTheProblemKnowsNarrowsTheMargin() {
        assertThat(check(1e-4, Quantity.objectiveLess(0.9999)).verdict()).isNotEqualTo(Verdict.GLOBAL_OPTIMUM);
        Solution optimum = check(0, Quantity.objectiveLess(0.9999));
        assertThat(optimum.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(optimum.range().orElseThrow().margin()).isCloseTo(1e-10, withinPercentage(1));
    }

    @Test
    void anExactFitIsCertifiedUnlessItsUsualSizeIsLostInRoundingToo() {
        Quantity loss = Quantity.loss("misfit", 2, 2);
        assertThat(check(1e-6, loss).explanation()).contains("Certified", "counts as exact");
        assertThat(check(1e-6, loss.withUsualSize(1e-11)).verdict()).isNotEqualTo(Verdict.GLOBAL_OPTIMUM);
    }

    @Test
    void aMeasureGivesTheDigitsThatTheFormulaCancels() {
        Quantity measured = Quantity.loss("misfit", 2, 2).withMeasure(x -> Math.pow(x.get(3, 0) - x.get(1, 0), 2));
        assertThat(check(1e-9, measured).range().orElseThrow().value()).isCloseTo(1e-18, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 2, 1, Component 3 adds least",
        "3, 2, 0, do not determine component 3,",
        "3, 1, 1, 'components 2, 3 one by one'"
    })
    void aComponentThatIsEmptyOrTiedIsNamed(double first, double second, double third, String told) {
        Random random = new Random(1);
        Matrix cross = Instance.planted(
                Instance.frame(4, 3, random), new double[] {first, second, third}, Instance.frame(4, 3, random));
        Matrix s = Matrix.of(8, 8, (i, j) -> i / 4 == j / 4 ? 0 : cross.get(Math.min(i, j), Math.max(i, j) - 4));
        Solution solution = otsm.solve(session -> session.solve(
                TraceSum.of(session.denseOperator(Blocks.of(4, 4), s, true), 3, session.manifold("stiefel"))
                        .withQuantity(Quantity.smallestComponent())));
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.range().orElseThrow().value()).isCloseTo(third, within(1e-12));
        assertThat(solution.explanation()).contains(told);
        assertThat(solution.explanation().contains("do not determine")).isEqualTo(third == 0 || third == second);
    }

    @Test
    void theEndsOfAnOpenGapAreNeverWrittenAlike() {
        assertThat(Interval.open(1e9, 1e9 + 1e-4)).isEqualTo("between 1000000000.00000 and 1000000000.00011");
        assertThat(Interval.open(1, Math.nextUp(1.0))).isEqualTo("between 1.0000000000000000 and 1.0000000000000003");
        assertThat(Interval.closed(3225.2424, 3225.2423, 3225)).isEqualTo("between 3225.242 and 3225.243");
    }
}
