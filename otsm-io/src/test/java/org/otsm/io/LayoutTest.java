package org.otsm.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.InputException;

/** In these tables a slash ends a line. */
class LayoutTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), text.replace('/', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1.5,2/3,4                            | V1 V2   | 1 2       | 1.5
            id,x/7,1.5/9,2                       | x       | 7 9       | 1.5
            x,Sample ID/1.5,7/2,9                | x       | 7 9       | 1.5
            country,x/Peru,1.5/Chad,2            | x       | Peru Chad | 1.5
            a,1.5/b,2                            | V1      | a b       | 1.5
            1,.5/2,.1/3,.2/4,.3/5,.4             | V1      | 1 2 3 4 5 | 0.5
            ,0,1/0,1.5,2/1,3,4                   | 0 1     | 0 1       | 1.5
            sample,400,410/a,1.5,2/b,3,4         | 400 410 | a b       | 1.5
            "x"/"1" 1.5/"2" 3                    | x       | 1 2       | 1.5
            x/1.5/2                              | x       | 1 2       | 1.5
            id;x/a;1,234/b;2                     | x       | a b       | 1.234
            id,x/a,"1,5"/b,2                     | x       | a b       | 1.5
            sep=;/id;x/a;1.5/b;2                 | x       | a b       | 1.5
            `# made by numpy/1.5 2/3 4`          | V1 V2   | 1 2       | 1.5
            `# x,y/1.5,2/3,4`                    | x y     | 1 2       | 1.5
            Survey,,/id,x,y/a,1.5,2/b,3,4        | x y     | a b       | 1.5
            Version,3//id,x/a,1.5/b,2/c,3/d,4    | x       | a b c d   | 1.5
            x,x/1.5,2/3,4                        | x x.1   | 1 2       | 1.5
            index,y/1.5,2/2.5,4                  | index y | 1 2       | 1.5
            id,x,y/a,1.5,/b,2,/c,3,              | x y     | a b c     | 1.5
            id,x/1.0,−1.5/2.0,2                  | x       | 1 2       | -1.5
            """)
    void headerAndIdsAreFound(String text, String columns, String ids, double first) throws IOException {
        Read read = Read.from(file(text));
        assertThat(String.join(" ", read.columns())).isEqualTo(columns);
        assertThat(String.join(" ", read.ids())).isEqualTo(ids);
        assertThat(read.values().get(0, 0)).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,x/a,"1,234"/b,2                   | line 2: the comma in "1,234"  | --decimal
            id;x/a;1,5/b;2,5/c;3.5               | line 4, column "x"            | --decimal
            x/1,5/2,5                            | line 2                        | --delimiter
            id,x,y/,cm,kg/a,1,2/b,3,4/c,5,6      | line 2                        | --skip 1
            1,oops,3/4,5,6/7,8,9                 | line 1: column 2 holds "oops" | --header
            0,1/.5,.25/.1,.2/.3,.4               | line 1                        | --header
            id,x/a,1/b,2/Total,3                 | line 4                        | summary
            x,y/1,2/3/4,5                        | line 3                        | 1 cells
            x,y/1.5,2,3/4.5,5,6                  | line 2                        | 3 cells
            x,y/12%,2/13%,5                      | line 2, column "x"            | not a number
            x,y/1,2/0x1p3,5/1,2                  | line 3, column "x"            | not a number
            x,y/1,2/1e999,5                      | line 3, column "x"            | not a finite
            x,y/1,2/"3"4,5                       | line 3                        | quote
            """)
    void whatIsAmbiguousOrWrongIsNamedWithItsCure(String text, String place, String cure) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> Read.from(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("t.csv", place, cure);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() throws IOException {
        ReadOptions detect = ReadOptions.detect();
        assertThat(Read.from(file("x/1,5/2,5"), detect.withDelimiter(';'))
                        .values()
                        .get(1, 0))
                .isEqualTo(2.5);
        assertThat(Read.from(file("id,x/a,\"1,234\"/b,2"), detect.withDecimalComma(true))
                        .values()
                        .get(0, 0))
                .isEqualTo(1.234);
        assertThat(Read.from(file("0,1/.5,.25/.1,.2/.3,.4"), detect.withHeader(true))
                        .columns())
                .containsExactly("0", "1");
        assertThat(Read.from(file("g,h/x,y/1,2/3,4"), detect.withSkip(1)).columns())
                .containsExactly("x", "y");
        assertThat(Read.from(file("id,x/1,2/2,3"), detect.withIds("none")).columns())
                .containsExactly("id", "x");
        assertThat(Read.from(file("plot,x/8,2/9,3"), detect.withIds("plot")).ids())
                .containsExactly("8", "9");
        Path russian = Files.writeString(folder.resolve("r.csv"), "вес,рост\n1,2\n", Charset.forName("windows-1251"));
        assertThat(Read.from(russian).warnings()).singleElement().asString().contains("--encoding");
        assertThat(Read.from(russian, detect.withEncoding(Charset.forName("windows-1251")))
                        .columns())
                .containsExactly("вес", "рост");
    }
}
