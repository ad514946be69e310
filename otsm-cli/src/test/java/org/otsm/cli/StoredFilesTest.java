package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;

/** Files as a release wrote them. They are never regenerated: a new format version adds a folder beside them. */
class StoredFilesTest {
    private static final Path FIRST = Ran.ROOT.resolve("otsm-cli/src/test/resources/stored/1");
    private static final List<Path> SAVINGS =
            List.of(Data.example("lifecyclesavings/pop.csv"), Data.example("lifecyclesavings/oec.csv"));

    @Test
    void aMultisetResultIsCheckedAndScoresSamples() {
        Path saved = FIRST.resolve("maxdiff.json");
        assertThat(Ran.result("maxdiff --rank 2 --tau 0", SAVINGS, "--check", saved)
                        .get("verdict")
                        .asText())
                .isEqualTo("global-optimum");
        assertThat(Ran.result("scores", saved, SAVINGS.get(0)).at("/details/scores"))
                .isEqualTo(Ran.read(saved).at("/details/blocks/0/scores"));
    }

    @Test
    void aProcrustesResultAlignsSpecimens() {
        Path saved = FIRST.resolve("procrustes.json");
        Matrix aligned = Ran.matrix(
                Ran.result("align", saved, Data.example("gorillas/gorf.csv")).at("/details/aligned/2"));
        assertThat(aligned.plus(-1, Ran.matrix(Ran.read(saved).at("/details/aligned/2")))
                        .largestEntry())
                .isLessThan(1e-6);
    }

    /** R's cancor gives these data the canonical correlations 0.8247966 and 0.3652762. */
    @Test
    void crossProductsAreSolved() {
        JsonNode result = Ran.result("maxdiff --rank 2 --tau 0", FIRST.resolve("cross-products.otsm"));
        assertThat(result.get("objective").asDouble() / 50).isCloseTo(0.8247966 + 0.3652762, within(1e-7));
        assertThat(result.at("/details/blocks/1/variables").toString()).isEqualTo("[\"sr\",\"dpi\",\"ddpi\"]");
    }

    @Test
    void storedProofsAreVerified() {
        assertThat(Ran.otsm("verify", FIRST.resolve("maxdiff.json"), SAVINGS).status())
                .isZero();
        assertThat(Ran.result("verify", FIRST.resolve("covered/result.json"), Data.example("paper/liu-5-2.csv"))
                        .at("/details/verdict")
                        .asText())
                .isEqualTo("global-optimum");
    }

    @Test
    void aProblemIsSolved() {
        JsonNode result = Ran.result("solve", FIRST.resolve("problem.json"));
        assertThat(result.get("objective").asDouble()).isEqualTo(2);
        assertThat(result.at("/blocks/1/name").asText()).isEqualTo("b");
    }
}
