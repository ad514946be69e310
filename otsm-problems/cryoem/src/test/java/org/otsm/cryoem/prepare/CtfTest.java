package org.otsm.cryoem.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otsm.cryoem.fourier.Picture;

class CtfTest {
    /** At 300 kV, λ is 0.019687 Å. Without aberration or amplitude contrast, the first zero lies at s = 1/√(λΔ). */
    @Test
    void theSignTurnsAtTheFirstZeroOfEachDirection() {
        Picture.Pixels sign = new Ctf(40_000, 10_000, 90, 300, 0, 0, 0, 2).sign(1000);
        int alongU = (int) (2000 / Math.sqrt(0.019687 * 40_000));
        int alongV = (int) (2000 / Math.sqrt(0.019687 * 10_000));
        assertThat(List.of(sign.at(0, alongU), sign.at(0, alongU + 1), sign.at(alongV, 0), sign.at(alongV + 1, 0)))
                .containsExactly(1.0, -1.0, 1.0, -1.0);
    }

    @Test
    void aPhasePlateOfAQuarterTurnHalvesTheSquareOfThatFrequency() {
        Picture.Pixels sign = new Ctf(10_000, 10_000, 0, 300, 0, 0, 90, 2).sign(1000);
        int zero = (int) (2000 / Math.sqrt(2 * 0.019687 * 10_000));
        assertThat(List.of(sign.at(zero, 0), sign.at(zero + 1, 0))).containsExactly(1.0, -1.0);
    }
}
