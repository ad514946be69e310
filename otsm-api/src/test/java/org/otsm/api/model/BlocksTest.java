package org.otsm.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;

class BlocksTest {
    @Test
    void everyRowBelongsToOneBlock() {
        Blocks blocks = Blocks.of(2, 1, 3).named(List.of("a", "b", "c"));
        assertThat(IntStream.range(0, blocks.dimension()).mapToObj(row -> blocks.name(blocks.containing(row))))
                .containsExactly("a", "a", "b", "c", "c", "c");
        assertThat(blocks.rowsOf(Matrix.of(6, 1, (i, j) -> i), 2).toRows())
                .isDeepEqualTo(new double[][] {{3}, {4}, {5}});
    }

    @Test
    void emptyBlocksAndTooFewNamesAreRefused() {
        assertThatThrownBy(() -> Blocks.of(2, 0)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Blocks.of(2, 1).named(List.of("a"))).isInstanceOf(InputException.class);
    }
}
