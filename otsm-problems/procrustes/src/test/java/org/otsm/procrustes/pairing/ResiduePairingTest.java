package org.otsm.procrustes.pairing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otsm.api.InputException;

class ResiduePairingTest {
    private static final String UBIQUITIN =
            "MQIFVKTLTGKTITLEVEPSDTIENVKAKIQDKEGIPPDQQRLIFAGKQLEDGRTLSDYNIQKESTLHLVLRLRGG";

    /** 58% of it is as in ubiquitin, place for place. */
    private static final String NEDD8 = "MLIKVKTLTGKEIEIDIEPTDKVERIKERVEEKEGIPPQQQRLIYSGKQMNDEKTAADYKILGGSVLHLVLALRGG";

    private static final String CRAMBIN = "TTCCPSIVARSNFNVCRLPGTPEAICATYTGCIIIPGATCPGDYAN";
    private static final String LETTERS = "ACDEFGHIKLMNPQRSTVWY";
    private static final String NAMES = "ALACYSASPGLUPHEGLYHISILELYSLEUMETASNPROGLNARGSERTHRVALTRPTYR";

    private final List<String> warnings = new ArrayList<>();

    private record Atoms(List<String> names, List<String> residues) {
        Atoms and(Atoms more) {
            return new Atoms(
                    Stream.concat(names.stream(), more.names.stream()).toList(),
                    Stream.concat(residues.stream(), more.residues.stream()).toList());
        }
    }

    private static Atoms chain(String id, int first, String sequence) {
        return new Atoms(
                IntStream.range(0, sequence.length())
                        .mapToObj(k -> id + ":" + (first + k) + ":CA")
                        .toList(),
                sequence.chars()
                        .map(LETTERS::indexOf)
                        .mapToObj(k -> NAMES.substring(3 * k, 3 * k + 3))
                        .toList());
    }

    private List<String> paired(Atoms reference, Atoms other) {
        return new ResiduePairing("a.pdb", reference.names, reference.residues)
                .rename("b.pdb", other.names, other.residues, warnings::add);
    }

    @Test
    void aTagADeletionAndAnotherNumberingLeaveTheRestPaired() {
        Atoms reference = chain("A", 1, UBIQUITIN);
        List<String> names =
                paired(reference, chain("X", 101, "HHHHHH" + UBIQUITIN.substring(0, 40) + UBIQUITIN.substring(46)));
        assertThat(names.subList(0, 6))
                .doesNotContainAnyElementsOf(reference.names)
                .doesNotHaveDuplicates();
        assertThat(names.subList(6, 45)).isEqualTo(reference.names.subList(0, 39));
        assertThat(names.subList(46, 76)).isEqualTo(reference.names.subList(46, 76));
        assertThat(warnings).singleElement().asString().contains("chain X", "chain A of a.pdb", "numbered otherwise");
    }

    @Test
    void aLoopThatWasNotSeenIsTheGapThoughItsEndsRepeat() {
        // Residues 37 and 38 are both proline, and only the jump in the numbering says that the second is the one that
        // was seen.
        Atoms gapped = chain("A", 11, UBIQUITIN.substring(0, 30)).and(chain("A", 48, UBIQUITIN.substring(37)));
        assertThat(paired(chain("A", 1, UBIQUITIN), gapped).subList(29, 32))
                .containsExactly("A:30:CA", "A:38:CA", "A:39:CA");
    }

    @Test
    void aMutantKeepsItsNumberingAndItsMutationIsNamed() {
        Atoms reference = chain("A", 1, UBIQUITIN);
        assertThat(paired(reference, chain("A", 1, UBIQUITIN.replace("GKQL", "GRQL"))))
                .isEqualTo(reference.names);
        assertThat(warnings).singleElement().asString().contains("LYS A:48 with ARG");
    }

    @Test
    void aRelativeIsAlignedAndAStrangerIsRefused() {
        Atoms reference = chain("A", 1, UBIQUITIN);
        assertThat(paired(reference, chain("A", 7, NEDD8))).isEqualTo(reference.names);
        assertThatThrownBy(() -> paired(reference, chain("A", 1, CRAMBIN)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.pdb", "b.pdb");
    }

    @Test
    void chainsGoByTheirSequencesBeforeTheirLettersAndCopiesByTheirLetters() {
        assertThat(paired(
                        chain("A", 1, UBIQUITIN).and(chain("B", 1, NEDD8)),
                        chain("A", 1, NEDD8).and(chain("B", 1, UBIQUITIN))))
                .isEqualTo(chain("B", 1, NEDD8).and(chain("A", 1, UBIQUITIN)).names);
        assertThat(paired(
                        chain("A", 1, CRAMBIN).and(chain("B", 1, CRAMBIN)),
                        chain("B", 5, CRAMBIN).and(chain("A", 5, CRAMBIN))))
                .isEqualTo(chain("B", 1, CRAMBIN).and(chain("A", 1, CRAMBIN)).names);
    }

    @Test
    void aChainWithoutAPartnerIsNotPairedWithItsNamesake() {
        Atoms reference = chain("A", 1, UBIQUITIN).and(chain("B", 1, NEDD8));
        assertThat(paired(reference, chain("A", 1, UBIQUITIN).and(chain("B", 1, CRAMBIN)))
                        .subList(76, 122))
                .doesNotContainAnyElementsOf(reference.names);
    }

    @Test
    void onlyChainsThatNeedAligningHaveALimit() {
        String giant = UBIQUITIN.repeat(110);
        assertThat(paired(chain("A", 1, giant), chain("A", 1, giant))).hasSize(giant.length());
        assertThatThrownBy(() -> paired(chain("A", 1, giant), chain("A", 2, giant)))
                .hasMessageContaining("past the limit");
    }
}
