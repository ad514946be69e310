package org.otsm.star;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.InputException;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;

class StarTokenizerTest {
    @TempDir
    Path folder;

    private List<Token> tokens(String text) throws IOException {
        List<Token> all = new ArrayList<>();
        try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {});
                StarTokenizer tokens =
                        new StarTokenizer(inputs, Files.writeString(folder.resolve("a.cif"), text), 1_000_000)) {
            for (List<Token> line = tokens.nextLine(); !line.isEmpty(); line = tokens.nextLine()) {
                all.addAll(line);
            }
        }
        return all;
    }

    @Test
    void aQuoteClosesOnlyBeforeABlankAndACommentStartsOnlyAWord() throws IOException {
        assertThat(tokens("'a dog's life' \"C1'\" O5' a#b '' 'open # gone\r\n\r#\rlast"))
                .map(Token::text)
                .containsExactly("a dog's life", "C1'", "O5'", "a#b", "", "'open", "last");
    }

    @Test
    void aTextFieldIsOneValueWhateverItHolds() throws IOException {
        assertThat(tokens("_a\n;one\nloop_\n ; # two\n; _b x;y\n"))
                .map(Token::text)
                .containsExactly("_a", "one\nloop_\n ; # two", "_b", "x;y");
        assertThatThrownBy(() -> tokens("_a\n;one\ntwo")).hasMessageContaining("line 2 opens is never closed");
    }

    @Test
    void quotesMakeAValueOfAKeyword() throws IOException {
        Predicate<Token> special = token -> token.isTag() || token.isLoop() || token.isBlock() || token.isNull();
        assertThat(tokens("_a LOOP_ Data_x . ?")).allMatch(special);
        assertThat(tokens("'_a' 'loop_' \"data_x\" '.' '?'")).noneMatch(special);
    }

    @Test
    void inputPastALimitIsRefused() {
        for (String text : List.of(
                "x".repeat(4_000_001),
                "\n".repeat(4_000_002),
                ";" + "text\n".repeat(900_000),
                "x ".repeat(10_001),
                "x\n".repeat(1_000_001),
                ("x".repeat(99) + "\n").repeat(160_001))) {
            assertThatThrownBy(() -> tokens("data_\n" + text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("limit");
        }
    }
}
