package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;

/** The warning about poor agreement comes where the orientations are wrong, as the truth shows, and only there. */
class CryoEmAgreementTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        // images, spread of the tilts about 90° (uniform if negative), noise, largest offset, options, wrong
        "5, -1, 0, 0, '', false",
        "20, -1, 0.15, 0, --robust, false",
        "24, 12, 0, 0, '', false",
        "24, 6, 0, 0, --robust, false",
        "20, -1, 0, 3, --max-shift 9 --robust, false",
        "20, -1, 0, 3, '', true",
        "20, 12, 0, 3, --robust, true",
        "8, -1, 100, 0, --robust, true",
        "20, -1, 100, 0, --robust, true",
        "20, 0, 0, 0, '', true"
    })
    void theWarningLeadsTheSummaryOfWrongOrientations(
            int images, double tilts, double noise, int offset, String options, boolean wrong) throws IOException {
        Molecule views = tilts < 0
                ? Molecule.uniform(images)
                : Molecule.tilted(images, random -> 90 + tilts * random.nextGaussian());
        Random random = new Random(1);
        Path stack = Mrc.ofFloats(views.each(
                        i -> views.image(i, 1, random.nextInt(-offset, offset + 1), random.nextInt(-offset, offset + 1))
                                .plus(noise, Data.gaussian(Molecule.SIZE, Molecule.SIZE, random))))
                .write(folder.resolve("s.mrcs"));
        Ran ran = Ran.otsm(
                "cryoem --certificate none --max-iterations 200",
                options,
                stack,
                "--truth",
                Data.csv(folder.resolve("truth.csv"), views.rotations()),
                "--out",
                folder.resolve("out"));
        JsonNode details = Ran.read(folder.resolve("out/result.json")).get("details");
        assertThat(details.get("mse").asDouble()).isBetween(wrong ? 0.3 : 0, wrong ? 8 : 0.05);
        assertThat(details.get("doubtful").asBoolean()).isEqualTo(wrong);
        assertThat(ran.out().startsWith("Warning: do not trust")).isEqualTo(wrong);
        assertThat(ran.err().contains("do not trust")).isEqualTo(wrong);
    }

    @Test
    void threeImagesCannotBeChecked() throws IOException {
        assertThat(Ran.otsm("cryoem", Mrc.ofFloats(Molecule.uniform(3).images()).write(folder.resolve("s.mrcs")))
                        .out())
                .startsWith("Warning: do not trust these orientations: there are too few");
    }

    @Test
    void junkAmongGoodImagesIsNamed() throws IOException {
        Molecule views = Molecule.uniform(16);
        Mrc stack =
                Mrc.ofFloats(views.each(i -> i == 4 ? Data.gaussian(32, 32, new Random(1)) : views.image(i, 1, 0, 0)));
        assertThat(Ran.otsm("cryoem --robust", stack.write(folder.resolve("s.mrcs")))
                        .out())
                .startsWith("Read 16")
                .contains("may be junk (1): 000005@");
    }

    /** So many pairs are first judged by a sample. */
    @ParameterizedTest
    @CsvSource({"0.5, false", "0.15, true"})
    void manyImagesAreJudgedByTheirShareOfTrueLines(double share, boolean doubtful) {
        Molecule views = Molecule.uniform(300);
        List<Matrix> rotations = views.each(views::rotation);
        Matrix lines = Matrix.of(300, 300, (i, j) -> {
            Matrix r = rotations.get(i).transposeTimes(rotations.get(j));
            long ray = Math.round(Math.toDegrees(Math.atan2(r.get(0, 2), -r.get(1, 2)))) + (i < j ? 0 : 180);
            boolean isTrue = new SplittableRandom(300L * Math.min(i, j) + Math.max(i, j)).nextDouble() < share;
            return i == j ? -1 : isTrue ? Math.floorMod(ray, 360) : new SplittableRandom(-300L * i - j).nextInt(360);
        });
        assertThat(Ran.result("cryoem --certificate none", Data.csv(folder.resolve("lines.csv"), lines))
                        .at("/details/doubtful")
                        .asBoolean())
                .isEqualTo(doubtful);
    }
}
