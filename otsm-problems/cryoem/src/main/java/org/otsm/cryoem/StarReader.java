package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.star.BoundedLines;
import org.otsm.star.StarTokenizer;
import org.otsm.star.Token;

/** Reads the blocks of a STAR file as RELION does: one loop or one list of pairs in each, and one row on a line. */
final class StarReader {
    /** That is over a million particles of thirty values each. */
    private static final long MOST_VALUES = 50_000_000;

    /** RELION knows fewer labels than this in all. */
    private static final int MOST_LABELS = 2000;

    /** What a string takes besides its characters, with its place in a list. */
    private static final int STRING_BYTES = 56;

    /** The table is copied when columns are added to it, and images must fit beside it. */
    private static final int ROOM = 3;

    /** Lists have spare room while they grow. */
    private static final double HELD = 1.25;

    private final Path file;
    private final List<StarBlock> blocks = new ArrayList<>();

    private StarReader(Path file) {
        this.file = file;
    }

    static boolean isStar(Inputs inputs, Path file) {
        return inputs.format(file) == Inputs.Format.OTHER
                && (file.toString().matches("(?i).*\\.star(\\.gz)?")
                        || BoundedLines.head(inputs, file).stream()
                                .filter(line -> !line.startsWith("#"))
                                .limit(1)
                                .anyMatch(line -> line.matches("data_\\w*")));
    }

    /** What does not fit in memory is still counted, so that the refusal can name a heap that is enough. */
    static List<StarBlock> read(Inputs inputs, Path file) {
        StarReader reader = new StarReader(file);
        double bytes = 0;
        try (StarTokenizer tokens = new StarTokenizer(inputs, file, MOST_VALUES)) {
            for (List<Token> line = tokens.nextLine(); !line.isEmpty(); line = tokens.nextLine()) {
                bytes += 4 * STRING_BYTES + file.toString().length();
                for (Token token : line) {
                    bytes += STRING_BYTES + token.written().length();
                }
                if (InputException.fitsInMemory(HELD * bytes)) {
                    reader.take(line.stream().map(Token::written).toList(), tokens.place());
                } else {
                    reader.blocks.clear();
                }
            }
        }
        double table = bytes;
        InputException.requireMemory(file + ": the table", HELD * table, () -> ROOM * table);
        return reader.blocks;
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
        if (block.labels().size() == MOST_LABELS) {
            throw new InputException(place + ": a block may have at most " + MOST_LABELS + " columns; remove some");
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
