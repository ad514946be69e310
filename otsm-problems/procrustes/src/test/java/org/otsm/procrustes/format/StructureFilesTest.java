package org.otsm.procrustes.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

class StructureFilesTest {
    private static final String LOOP = "data_x|_struct.title|;loop_|_atom_site.id|;|loop_|"
            + Stream.of(
                            "pdbx_PDB_model_num",
                            "group_PDB",
                            "type_symbol",
                            "label_atom_id",
                            "label_alt_id",
                            "label_comp_id",
                            "label_asym_id",
                            "label_seq_id",
                            "auth_asym_id",
                            "auth_seq_id",
                            "pdbx_PDB_ins_code",
                            "Cartn_z",
                            "Cartn_y",
                            "Cartn_x")
                    .map(name -> "_atom_site." + name + "|")
                    .collect(Collectors.joining());

    private final Reading read;

    StructureFilesTest(@TempDir Path folder) {
        read = new Reading(folder);
    }

    /** Returns alpha carbons that are numbered from some number, the kth at x = k. */
    private static String pdb(int first, String... residues) {
        return IntStream.range(0, residues.length)
                .mapToObj(k -> String.format(
                        Locale.ROOT,
                        "ATOM  %5d  CA  %s A%4d    %8.3f   0.000   0.000|",
                        k,
                        residues[k],
                        first + k,
                        1.0 * k))
                .collect(Collectors.joining());
    }

    @Test
    void atomsGoByTheirAuthorsNamesAndOnlyThePolymerCounts() {
        Landmarks landmarks = read.of(LOOP
                + "1 ATOM N N . GLY B 1 H -1 ? 0 0 9|1 ATOM C CA A GLY B 1 H -1 ? 3 2 1|1 ATOM C CA B SER B 1 H -1 ? 0 0 9|"
                + "1 HETATM C 'CA' . MSE B 2 H 52 A|6 5 4 # a row may span lines|1 HETATM CA CA . CA C . H 90 ? 0 0 9|"
                + "loop_|_other.id|1");
        assertThat(landmarks.names()).containsExactly("H:-1:CA", "H:52A:CA");
        assertThat(landmarks.residues()).containsExactly("GLY", "MSE");
        assertThat(landmarks.specimens()).containsExactly(Matrix.ofRows(new double[][] {{1, 2, 3}, {4, 5, 6}}));
    }

    @Test
    void theRowsOfModelsMayAlternate() {
        Landmarks landmarks = read.of(LOOP + "1 ATOM P P . G A 1 A 1 ? 0 0 1|2 ATOM P P . G A 1 A 1 ? 0 0 2|"
                + "1 ATOM C \"C1'\" . G A 1 A 1 ? 0 0 3|2 ATOM C \"C1'\" . G A 1 A 1 ? 0 0 4");
        assertThat(landmarks.names()).containsExactly("A:1:P", "A:1:C1'");
        assertThat(landmarks.specimens().get(1).toBuffer().column(0)).containsExactly(2, 4);
    }

    @Test
    void theModelsOfOneFileArePairedBySequenceToo() {
        Landmarks landmarks =
                read.of("MODEL 1|" + pdb(1, "MET", "GLN", "ILE") + "ENDMDL|MODEL 2|" + pdb(2, "MET", "GLN", "ILE"));
        assertThat(landmarks.ids()).containsExactly("1", "2");
        assertThat(landmarks.specimens().get(1)).isEqualTo(landmarks.specimens().get(0));
    }

    @Test
    void unlikeResiduesAreNamedEvenWhenPairedByPosition() {
        String[] files = {pdb(1, "MET", "GLN"), pdb(1, "TRP", "PRO")};
        read.assertRefused("cannot be paired", files);
        read.of(reader -> reader.matchByPosition(true), files);
        assertThat(read.warnings()).singleElement().asString().contains("MET A:1 with TRP");
    }

    @Test
    void aFaultIsRefusedWithItsCause() {
        String atom = "1 ATOM C CA . GLY A 1 A 1 ? 3 2 1|";
        read.assertRefused("truncated", LOOP + atom + "1 ATOM C CA");
        read.assertRefused("occurs twice", LOOP + atom + atom);
        read.assertRefused("lost or an extra value", LOOP + "1 " + atom);
        read.assertRefused("Cartn_x", "data_salt|loop_|_atom_site_label|_atom_site_fract_x|Na 0.5");
    }
}
