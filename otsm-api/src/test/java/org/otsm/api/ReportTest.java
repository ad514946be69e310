package org.otsm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void aGridSetsTextLeftAndNumbersRight() {
        Report report = Report.builder()
                .grid(List.of(List.of("name", "x"), List.of("a", -12.5), List.of("b", Float.NaN)))
                .build();
        assertThat(report.summary()).containsExactly("  name         x", "  a     -12.5000", "  b           NA");
    }

    @Test
    void whatIsDeferredIsComputedOnceAndNotForTheSummary() {
        AtomicInteger calls = new AtomicInteger();
        Report report = Report.builder()
                .line("a")
                .deferred(more -> more.detail("calls", calls.incrementAndGet()))
                .build();
        assertThat(report.summary()).containsExactly("a");
        assertThat(calls).hasValue(0);
        assertThat(List.of(report.details(), report.details())).containsOnly(Map.of("calls", 1));
    }

    @Test
    void noFileCanBeNamedOutsideTheFolder() {
        assertThatThrownBy(() -> Report.builder().file("../a.txt", out -> {}))
                .hasMessageContaining("not a plain file name");
        assertThatThrownBy(() -> Report.builder().sheet("a/b", List.of(), sink -> {}))
                .hasMessageContaining("not a plain file name");
    }
}
