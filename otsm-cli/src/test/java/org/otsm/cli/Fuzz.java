package org.otsm.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Damages a sample file in seeded ways, and runs a command on each copy. The only outcomes allowed are a result, or exit
 * status 2 with a message. {@code -Dotsm.fuzz=N} makes N times as many copies as CI does.
 */
final class Fuzz {
    private static final int COPIES = 40 * Integer.getInteger("otsm.fuzz", 1);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** What parsers trip over: extremes of numbers, and the marks of the formats. */
    private static final List<String> TOKENS = List.of(
            "",
            "0",
            "-1",
            "1",
            "9999",
            "2147483647",
            "2147483648",
            "-2147483649",
            "99999999999999999999",
            "1e308",
            "1e-320",
            "1e999",
            "NaN",
            "NA",
            "Inf",
            "\"",
            "'",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "#",
            "=",
            "@",
            ".",
            "?",
            "_",
            "[",
            "]",
            "{",
            "}",
            "<",
            ">",
            "null",
            "\0",
            "\u00ff");

    private static final int[] WORDS = {0, 1, -1, 2, 3, 1 << 16, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7fc00000};
    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]+");

    private Fuzz() {}

    /** Puts each damaged copy of a sample in the place of {@code target}, and runs a command that reads that. */
    static void run(Path sample, Path target, Object... command) throws IOException {
        run(Files.readAllBytes(sample), target, UnaryOperator.identity(), command);
    }

    /** As the other, for bytes that are packed into a container after they were damaged. */
    static void run(byte[] sample, Path target, UnaryOperator<byte[]> packing, Object... command) throws IOException {
        Files.write(target, packing.apply(sample));
        Ran whole = Ran.otsm(command);
        assertThat(whole.status()).as("the undamaged sample: %s", whole.err()).isZero();
        for (int seed = 0; seed < COPIES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String text = new String(sample, ISO_8859_1);
            for (int k = random.nextInt(3); k >= 0 && !text.isEmpty(); k--) {
                text = damaged(text, random);
            }
            Files.write(target, packing.apply(text.getBytes(ISO_8859_1)));
            String what = "copy " + seed + " of " + target.getFileName();
            Ran ran = assertTimeoutPreemptively(PATIENCE, () -> Ran.otsm(command), what);
            assertThat(ran.status()).as("%s: %s", what, ran.err()).isIn(0, 2);
            assertThat(ran.status() == 0 ? ran.out() : ran.err()).as(what).isNotBlank();
            assertThat(ran.err()).as(what).doesNotContain("Exception", "does not fit in the heap");
        }
    }

    /** Half of all damage falls near the start, where the headers are. */
    private static String damaged(String text, SplittableRandom random) {
        int at = random.nextInt(random.nextBoolean() ? text.length() : Math.min(text.length(), 256));
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        int lineEnd = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at) + 1;
        String token = TOKENS.get(random.nextInt(TOKENS.size()));
        Matcher word = TOKEN.matcher(text);
        return switch (random.nextInt(9)) {
            case 0 -> text.substring(0, at);
            case 1 -> replaced(text, at, at + 1, String.valueOf((char) random.nextInt(256)));
            case 2 -> replaced(text, at, at + 1 + random.nextInt(16), "");
            case 3 -> replaced(text, at, at, token);
            case 4 -> replaced(text, lineStart, lineEnd, "");
            case 5 -> replaced(text, lineStart, lineStart, text.substring(lineStart, lineEnd));
            case 6 -> {
                ByteBuffer bytes = ByteBuffer.allocate(4)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(WORDS[random.nextInt(WORDS.length)]);
                yield replaced(text, at & ~3, (at & ~3) + 4, new String(bytes.array(), ISO_8859_1));
            }
            default -> word.find(at) ? replaced(text, word.start(), word.end(), token) : text + token;
        };
    }

    private static String replaced(String text, int from, int to, String by) {
        return text.substring(0, from) + by + text.substring(Math.min(to, text.length()));
    }
}
