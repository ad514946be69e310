package org.otsm.maxbet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.otsm.api.command.ProblemType;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;
import org.otsm.multiset.CrossProducts;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.MultisetResult;

class MaxBetTest {
    /** The columns are centred, with A′A = diag(16, 4), B′B = diag(36, 4) and A′B = diag(24, 4). The first axis is best for each term. */
    private static final Table A = Table.of("a", Matrix.ofRows(new double[][] {{2, 1}, {2, -1}, {-2, 1}, {-2, -1}}));

    private static final Table B = Table.of("b", Matrix.ofRows(new double[][] {{3, 1}, {3, -1}, {-3, 1}, {-3, -1}}));

    private final Otsm otsm = Otsm.builder().build();

    @AfterEach
    void close() {
        otsm.close();
    }

    @Test
    void eachTablesOwnVarianceCountsByHalf() {
        MultisetResult first = otsm.solve(MaxBet.of(A, B));
        assertThat(first.isGlobalOptimum()).isTrue();
        assertThat(first.objective()).isCloseTo(24 + (16 + 36) / 2.0, within(1e-9));
        assertThat(otsm.solve(MaxBet.of(A, B).rank(2)).objective())
                .isCloseTo(24 + 4 + (16 + 4 + 4 + 36) / 2.0, within(1e-9));
    }

    @Test
    void crossProductsAloneGiveTheSameOptimum() {
        CrossProducts products = otsm.solve(CrossProducts.of(List.of(A, B), Multiset.Missing.FAIL, true));
        assertThat(otsm.solve(MaxBet.of(products)).objective()).isCloseTo(50, within(1e-9));
    }

    @Test
    void itsCommandIsDiscovered() {
        assertThat(otsm.plugins(ProblemType.class))
                .extracting(ProblemType::name)
                .containsExactly("maxbet");
    }
}
