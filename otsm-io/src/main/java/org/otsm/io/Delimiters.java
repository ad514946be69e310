package org.otsm.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the character between the cells of a text file: the one that makes the most of its cells numbers. */
final class Delimiters {
    /** Stands for any run of spaces and tabs. */
    static final char BLANKS = ' ';

    /** For a file of one column. No text holds it. */
    private static final char NONE = '\uffff';

    private static final List<Character> IN_ORDER_OF_TRUST = List.of('\t', ';', '|', ',', BLANKS);
    private static final int SAMPLE_LINES = 60;
    private static final int SAMPLE_WIDTH = 1000;
    private static final int SAMPLE_CHARACTERS = 1 << 22;
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");

    private Delimiters() {}

    static char detect(Source source, int skip) {
        List<String> lines = sample(source, skip);
        if (!lines.isEmpty() && lines.get(0).matches("(?i)sep=[^\"]")) {
            return lines.get(0).charAt(4);
        }
        // Titles and headers come first, so the later lines tell most.
        List<String> body = lines.subList(lines.size() / 2, lines.size()).stream()
                .map(line -> QUOTED.matcher(line)
                        .replaceAll(quoted -> Cells.isNumber(quoted.group(1).strip()) ? "0" : "x"))
                .toList();
        char best = NONE;
        double bestShare = -1;
        for (char delimiter : IN_ORDER_OF_TRUST) {
            double share = shareOfNumbers(body, delimiter);
            // Names hold blanks, as in "sample 1", so blanks must split off numbers, and can outvote only commas.
            boolean eligible = delimiter != BLANKS || (share > 0 && (best == NONE || best == ',' || bestShare <= 0));
            if (eligible && share > bestShare) {
                best = delimiter;
                bestShare = share;
            }
        }
        return best;
    }

    /** Returns −1 if most lines do not hold the delimiter. */
    private static double shareOfNumbers(List<String> lines, char delimiter) {
        Pattern pattern = Pattern.compile(delimiter == BLANKS ? "[ \t]+" : Pattern.quote(String.valueOf(delimiter)));
        int split = 0;
        double numbers = 0;
        double filled = 0;
        for (String line : lines) {
            String[] cells = pattern.split(delimiter == BLANKS ? line.strip() : line, -1);
            split += cells.length > 1 ? 1 : 0;
            for (String cell : cells) {
                numbers += Cells.isNumber(Cells.trim(cell)) ? 1 : 0;
                filled += Cells.isMissing(Cells.trim(cell)) ? 0 : 1;
            }
        }
        return split == 0 || 2 * split < lines.size() ? -1 : numbers / Math.max(1, filled);
    }

    /** Returns the beginnings of the first lines that are not blank. */
    private static List<String> sample(Source source, int skip) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        try (BufferedReader text = source.text()) {
            int skipped = 0;
            while (skipped < skip && text.readLine() != null) {
                skipped++;
            }
            int next = 0;
            for (int read = 0; next >= 0 && lines.size() < SAMPLE_LINES; read++) {
                next = read < SAMPLE_CHARACTERS ? text.read() : -1;
                if (next == '\n' || next == '\r' || next < 0) {
                    if (!line.toString().isBlank()) {
                        lines.add(line.toString());
                    }
                    line.setLength(0);
                } else if (line.length() < SAMPLE_WIDTH) {
                    line.append((char) next);
                }
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        return lines;
    }
}
