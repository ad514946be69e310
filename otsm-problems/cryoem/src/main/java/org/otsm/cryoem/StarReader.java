package org.otsm.cryoem;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/** Reads the blocks of a STAR file as RELION does: one loop or one list of pairs in each, and one row on a line. */
final class StarReader {
    private static final Pattern CELL = Pattern.compile("\"[^\"]*\"(?=\\s|$)|'[^']*'(?=\\s|$)|\\S+");

    private final Path file;
    private final List<StarBlock> blocks = new ArrayList<>();

    private StarReader(Path file) {
        this.file = file;
    }

    static boolean isStar(Inputs inputs, Path file) {
        if (inputs.format(file) != Inputs.Format.OTHER) {
            return false;
        }
        try (BufferedReader text = inputs.text(file)) {
            return file.toString().matches("(?i).*\\.star(\\.gz)?")
                    || text.lines()
                            .map(String::strip)
                            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                            .limit(1)
                            .anyMatch(line -> line.matches("data_\\w*"));
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(file, e);
        }
    }

    static List<StarBlock> read(Inputs inputs, Path file) {
        StarReader reader = new StarReader(file);
        try (BufferedReader text = inputs.text(file)) {
            long number = 0;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                number++;
                List<String> cells = CELL.matcher(line)
                        .results()
                        .map(MatchResult::group)
                        .takeWhile(cell -> !cell.startsWith("#"))
                        .toList();
                if (!cells.isEmpty()) {
                    reader.take(cells, file + ", line " + number);
                }
            }
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        return reader.blocks;
    }

    private static InputException unreadable(Path file, Exception cause) {
        return new InputException(file + ": the text is damaged (" + cause.getMessage() + "); copy it again", cause);
    }

    private void begin(String name, boolean loop) {
        blocks.add(new StarBlock(name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), loop));
    }

    private void take(List<String> cells, String place) {
        String first = cells.get(0);
        if (first.startsWith("data_") && cells.size() == 1) {
            begin(first.substring("data_".length()), false);
            return;
        }
        if (blocks.isEmpty()) {
            throw new InputException(
                    place + ": a STAR file starts with a line such as data_particles; check that " + file + " is one");
        }
        StarBlock block = blocks.get(blocks.size() - 1);
        if (first.equals("loop_")) {
            if (block.labels().isEmpty()) {
                blocks.remove(blocks.size() - 1);
            }
            begin(block.name(), true);
        } else if (first.startsWith("_") && (block.loop() ? block.rows().isEmpty() : cells.size() == 2)) {
            label(block, cells, place);
        } else if (block.loop() && cells.size() == block.labels().size()) {
            block.rows().add(cells);
            block.places().add(place);
        } else {
            throw new InputException(place + ": this row has " + cells.size() + " values, but data_" + block.name()
                    + " has " + block.labels().size()
                    + " columns; the file may be truncated, so copy it again or correct the row");
        }
    }

    private static void label(StarBlock block, List<String> cells, String place) {
        if (block.has(cells.get(0).substring(1))) {
            throw new InputException(place + ": " + cells.get(0) + " occurs twice; remove one");
        }
        block.labels().add(cells.get(0).substring(1));
        if (!block.loop()) {
            if (block.rows().isEmpty()) {
                block.rows().add(new ArrayList<>());
                block.places().add(place);
            }
            block.rows().get(0).add(cells.get(1));
        }
    }
}
