package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otsm.api.command.ProblemType;
import org.otsm.core.Otsm;

class PlainArgumentsTest {
    private static final List<String> WORDS = List.of(
            "a.csv",
            "b c.csv",
            "\"q\"",
            "@x",
            "k=v",
            "${HOME}",
            "true",
            "3",
            "3",
            "",
            "-",
            "--",
            "-1",
            "--rank",
            "--rank",
            "--rank=2",
            "--ran",
            "--scale",
            "--json",
            "--out");

    private static Parser parser(String command) {
        try (Otsm otsm = Otsm.builder().build()) {
            return new Parser(otsm.plugins(ProblemType.class).stream()
                    .filter(type -> type.name().equals(command))
                    .findAny()
                    .orElseThrow());
        }
    }

    @Test
    void whateverIsReadWithoutPicocliIsReadAsPicocliReadsIt() {
        Parser parser = parser("maxdiff");
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 3000; trial++) {
            List<String> args = random.ints(random.nextInt(6), 0, WORDS.size())
                    .mapToObj(WORDS::get)
                    .toList();
            Optional<PlainArguments> plain = PlainArguments.read(args, parser.options());
            if (plain.isPresent()) {
                read++;
                assertThat(plain.get()).as("%s", args).isEqualTo(parser.readFully(args));
            }
        }
        assertThat(read).isGreaterThan(500);
    }
}
