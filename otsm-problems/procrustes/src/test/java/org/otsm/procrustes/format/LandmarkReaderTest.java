package org.otsm.procrustes.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;
import org.otsm.procrustes.Landmarks;

class LandmarkReaderTest {
    private static final List<Matrix> TRIANGLES = List.of(
            Matrix.ofRows(new double[][] {{1.5, 2}, {3, 4}, {5, 7}}),
            Matrix.ofRows(new double[][] {{2, 1}, {4, 3}, {8, 5}}));

    private static final List<String> FORMS = List.of(
            "LM=3|1.5 2|3 4|5 7|ID=a|lm=3|2 1|4 3|8 5|IMAGE=b.jpg|id=b|COMMENT=LM=9",
            "Title|lm=3 a|0,75\t1|1,5\t2|2,5\t3,5|SCALE=2|CURVES=1|POINTS=1|9 9||lm=3 b|4 2|8 6|16 10|SCALE=0,5",
            "\" comment|1 2L 6 0 DIM=2|a b|1.5 2 3 4|5 7 2 1 4 3 8 5",
            "1 2B 6 0|a|1.5 2|3 4|5 7|b|2 1|4 3|8 5",
            "[Individuals]|2|[landmarks]|3|[dimensions]|2|[names]|a|b|[rawpoints]|'a|1.5 2|3 4|5 7|'b|2 1|4 3|8 5|[wireframe]|1 2",
            "specimen,landmark,x,y|a,1,1.5,2|a,2,3,4|b,3,8,5|a,3,5,7|b,1,2,1|b,2,4,3",
            "\"\",\"Landmark\",\"X\",\"Y\",\"ID\"|1,tip,1.5,2,a|2,ear,3,4,a|3,eye,5,7,a|4,tip,2,1,b|5,ear,4,3,b|6,eye,8,5,b",
            "id,y,x|a,2,1.5|a,4,3|a,7,5|b,1,2|b,3,4|b,5,8",
            "id,x,y,x,y,x,y|a,1.5,2,3,4,5,7|b,2,1,4,3,8,5",
            "LM=3|1.5,2|3,4|5,7|ID=a|\ufeffLM=3|2,1|4,3|8,5|ID=b",
            "id;size;x01;x02;x03;y01;y02;y03|a;9;1,5;3;5;2;4;7|b;9;2;4;8;1;3;5",
            "specimen,tip.X,tip.Y,ear.X,ear.Y,eye.X,eye.Y,sex|a,1.5,2,3,4,5,7,f|b,2,1,4,3,8,5,m");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Landmarks read(String lines, UnaryOperator<LandmarkReader> settings) throws IOException {
        Path file = Files.writeString(folder.resolve("shapes.txt"), lines.replace("|", "\r\n"));
        try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warnings::add)) {
            return settings.apply(new LandmarkReader(inputs, warnings::add)).read(List.of(file));
        }
    }

    private Landmarks read(String lines) throws IOException {
        return read(lines, reader -> reader);
    }

    @Test
    void everyFormatGivesTheSameSpecimens() throws IOException {
        for (String form : FORMS) {
            Landmarks landmarks = read(form);
            assertThat(landmarks.specimens()).as(form).isEqualTo(TRIANGLES);
            assertThat(landmarks.ids()).as(form).containsExactly("a", "b");
        }
    }

    @Test
    void damagedFilesGiveOnlyTheInputError() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (String form : FORMS) {
            for (int trial = 0; trial < 120; trial++) {
                int at = random.nextInt(form.length());
                try {
                    read(form.substring(0, at)
                            + (trial % 3 == 0 ? "" : "|=9 ,[x-\"".charAt(random.nextInt(9)) + form.substring(at + 1)));
                } catch (InputException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(300);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "LM=2|1 2|ID=a|LM=2|1 2|3 4 # line 3: specimen 1 (a) has 1 fewer",
                "LM=2|1 2|3 4 5|ID=a # line 3: specimen 1 (a) has 3 coordinates",
                "LM=2|1 2|3 x # line 3: specimen 1: \"x\"",
                "LM=2|1 2|3 4|SCALE=2|LM=2|1 2|3 5|SCALE= # line 5: specimen 2 has no positive SCALE",
                "1 2L 6 0|a b|1 2 3 4 5 6|1 2 3 4 5 7 # 2 or in 3 dimensions",
                "1 2B 4 0|a 1 2 3|b 1 2 3 4 # line 3: specimen 1 (a)",
                "specimen,landmark,x,y|a,1,1,2|a,1,3,4 # line 3: specimen a has landmark 1 twice",
                "x1,y1,x2,y2,x3|1,2,3,4,5 # landmark 3 has no column for y",
                "1,2,3,4,5,6|2,2,3,4,5,7 # --dimensions"
            })
    void aFaultIsNamedWithItsPlace(String lines, String message) {
        assertThatThrownBy(() -> read(lines)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void minusOneIsMissingOnlyAmongPixels() throws IOException {
        assertThat(read("LM=2|-1 -1|3 4").specimens().get(0).get(0, 0)).isNaN();
        assertThat(read("LM=2|-1 -1|3 4", reader -> reader.missingCode(Double.NaN))
                        .specimens()
                        .get(0)
                        .get(0, 0))
                .isEqualTo(-1);
        assertThat(read("LM=2|-1 -1|3 -4").specimens().get(0).get(0, 0)).isEqualTo(-1);
        assertThat(read("LM=2|NA NA|3 -4").specimens().get(0).get(0, 0)).isNaN();
        assertThat(read("1 1L 4 1 -999|a -999 -999 3 4").specimens().get(0).get(0, 0))
                .isNaN();
        assertThat(warnings)
                .anyMatch(warning -> warning.contains("taken as real"))
                .anyMatch(warning -> warning.contains("taken as missing"));
    }

    @Test
    void onlyTheRawCoordinatesOfMorphoJAreTaken() throws IOException {
        String header = Stream.of("Raw", "Proc")
                .flatMap(kind -> IntStream.rangeClosed(1, 6).mapToObj(k -> kind + "Coord" + k))
                .collect(Collectors.joining(","));
        assertThat(read(
                                "Id," + header + "|a,1.5,2,3,4,5,7,0,0,0,0,0,1|b,2,1,4,3,8,5,0,0,0,0,0,2",
                                reader -> reader.dimensions(2))
                        .specimens())
                .isEqualTo(TRIANGLES);
    }

    private Landmarks pool(String first, String second) throws IOException {
        try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warnings::add)) {
            return new LandmarkReader(inputs, warnings::add)
                    .read(List.of(
                            Files.writeString(folder.resolve("a"), first.replace('|', '\n')),
                            Files.writeString(folder.resolve("b"), second.replace('|', '\n'))));
        }
    }

    @Test
    void severalFilesAreMatchedByNameAndNeverMixUnits() throws IOException {
        IntFunction<String> atom =
                k -> String.format(Locale.ROOT, "ATOM  %5d  CA  GLY A%4d    %8.3f   0.000   0.000|", k, k, 1.0 * k);
        Landmarks chains = pool(atom.apply(1) + atom.apply(2), atom.apply(2) + atom.apply(3));
        assertThat(chains.names()).containsExactly("A:1:CA", "A:2:CA", "A:3:CA");
        assertThat(chains.specimens().get(1).toBuffer().column(0)).containsExactly(Double.NaN, 2, 3);
        assertThat(pool("x,y|1.5,2|3,4|5,7", "y,area,x|1,9,2|3,9,4|5,9,8").specimens())
                .isEqualTo(TRIANGLES);
        assertThatThrownBy(() -> pool("LM=2|1 2|3 4|SCALE=2", "LM=2|1 2|3 5")).hasMessageContaining("different units");
        assertThatThrownBy(() -> pool("LM=2|1 2|3 4", "LM=3|1 2|3 5|6 6")).hasMessageContaining("3 landmarks");
    }
}
