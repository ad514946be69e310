package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damages each format of landmarks, and the syntax that mmCIF shares with STAR. */
class LandmarkFuzzTest {
    private static final String QUICK = "--backend ojalgo --threads 1";

    @TempDir
    Path folder;

    /** A file of one specimen stands beside its undamaged self, so that the pairing is tried too. */
    @ParameterizedTest
    @CsvSource({
        "slicer5/s1.fcsv, true",
        "fuzz/curves.mrk.json, true",
        "slicer_csv_ok/s1.csv, true",
        "pts_9999/s3.pts, true",
        "fuzz/curves.txt, true",
        "seqA.pdb, true",
        "tiny.cif, false",
        "unused_duplicate.pdb, false",
        "merged_header.tsv, false",
        "editor_spaces.dta, false",
        "packed.nts, false",
        "morphoj.txt, false",
        "coord_id.csv, false",
        "counter_ids.tps, false",
        "curves_split.tps, false",
        "fuzz/morphologika.txt, false",
        "fuzz/wide.csv, false"
    })
    void aDamagedFileGivesAResultOrAMessage(String name, boolean single) throws IOException {
        Path sample = Data.fault("landmarks/" + name);
        Path target = folder.resolve("damaged-" + sample.getFileName());
        Fuzz.run(
                sample,
                target,
                "procrustes --curves",
                QUICK,
                single ? List.of("--missing drop-landmark", sample) : "--missing drop-specimen",
                name.startsWith("morphoj") ? "--dimensions 2" : "",
                target);
    }

    @Test
    void soDoesADamagedStarFile() throws IOException {
        Path lines = Data.write(folder.resolve("lines.csv"), "-1,0,90\n0,-1,90\n0,90,-1\n");
        String star = """
                # version 30001
                data_general
                _rlnComment 'three views' # of nothing
                loop_
                _rlnNote
                ;a text
                field
                ;
                data_particles
                loop_
                _rlnAngleRot #1
                _rlnAngleTilt #2
                _rlnAnglePsi #3
                0 0 0
                90 "90" 0
                0 90 90
                """;
        Path target = folder.resolve("truth.star");
        Fuzz.run(
                star.getBytes(UTF_8),
                target,
                UnaryOperator.identity(),
                "cryoem --rays 360",
                QUICK,
                lines,
                "--truth",
                target);
    }
}
