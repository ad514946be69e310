package org.otsm.api.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.InputException;
import org.otsm.api.Verdict;

class OptionTest {
    @Test
    void aChoiceIsSpeltInLowerCaseWithHyphens() {
        Option<Verdict> option = Option.choice("verdict", Verdict.class, "");
        assertThat(option.parse("global-optimum")).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThatThrownBy(() -> option.parse("GLOBAL_OPTIMUM")).hasMessageContainingAll("--verdict", "global-optimum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "1f", "0x1p3", "1,5", ""})
    void whatOnlyJavaTakesForANumberIsRefused(String text) {
        assertThatThrownBy(() -> Option.number("tau", "").parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--tau");
    }
}
