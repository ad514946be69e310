package org.otsm.spark.job;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Option;
import org.otsm.multiset.Multiset;

/** The arguments of the job. */
final class JobOptions {
    static final Option<String> INPUT = Option.text("input", "PATH", "The file or folder of rows.");
    static final Option<String> FORMAT =
            Option.text("format", "NAME", "Its format: parquet (the default), csv, or any that Spark reads.");
    static final Option<String> TABLE = Option.text("table", "NAME", "A table of the catalogue, in place of --input.");
    static final Option<String> BLOCKS = Option.text("blocks", "NAME=COLUMN,PREFIX*;...", "The columns of each block.");
    static final Option<Multiset.Criterion> CRITERION =
            Option.choice("criterion", Multiset.Criterion.class, "The criterion (default: maxdiff).");
    static final Option<Integer> RANK = Option.integer("rank", "The number of components (default: 1).");
    static final Option<Boolean> SCALE = Option.flag("scale", "Give every variable unit variance.");
    static final Option<Double> TAU = Option.number("tau", "The ridge, from 1 (the default) to 0.");
    static final Option<Multiset.Missing> MISSING =
            Option.choice("missing", Multiset.Missing.class, "What to do with nulls (default: fail).");
    static final Option<String> OUT =
            Option.text("out", "PATH", "A new folder for result.json, cross-products.otsm and the scores.");

    private static final List<Option<?>> ALL =
            List.of(INPUT, FORMAT, TABLE, BLOCKS, CRITERION, RANK, SCALE, TAU, MISSING, OUT);

    final Map<String, String> given = new LinkedHashMap<>();

    JobOptions(List<String> arguments) {
        for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
            String word = words.next();
            Option<?> option = ALL.stream()
                    .filter(known -> word.equals("--" + known.name()))
                    .findAny()
                    .orElseThrow(() -> usage("unknown option " + word));
            if (!option.label().isEmpty() && !words.hasNext()) {
                throw usage(word + " needs a value");
            }
            String value = option.label().isEmpty() ? "true" : words.next();
            option.parse(value);
            if (given.put(option.name(), value) != null) {
                throw usage(word + " should be given only once");
            }
        }
        if (get(INPUT).isPresent() == get(TABLE).isPresent() || get(BLOCKS).isEmpty() || get(OUT).isEmpty()) {
            throw usage("give --blocks, --out, and one of --input and --table");
        }
    }

    private static InputException usage(String problem) {
        return new InputException(problem + "; the options are"
                + ALL.stream()
                        .map(option -> "\n  --" + option.name() + " " + option.label() + "  " + option.description())
                        .collect(Collectors.joining()));
    }

    <T> Optional<T> get(Option<T> option) {
        return Optional.ofNullable(given.get(option.name())).map(option::parse);
    }

    /** Returns the blocks, with each prefix replaced by the columns that start with it. */
    Map<String, List<String>> blocks(List<String> columns) {
        Map<String, List<String>> blocks = new LinkedHashMap<>();
        for (String block : get(BLOCKS).orElseThrow().split(";", -1)) {
            String[] sides = block.split("=", 2);
            if (sides.length < 2 || blocks.containsKey(sides[0].strip())) {
                throw new InputException("--blocks: \"" + block
                        + "\" needs a name of its own, then = and its columns, as in genes=g1,g2;lipids=lipid*");
            }
            blocks.put(
                    sides[0].strip(),
                    Stream.of(sides[1].split(",", -1))
                            .map(String::strip)
                            .flatMap(item -> expanded(item, columns))
                            .toList());
        }
        return blocks;
    }

    /** A prefix that fits no column stays as it is, and is reported as an absent column. */
    private static Stream<String> expanded(String item, List<String> columns) {
        List<String> matches = columns.stream()
                .filter(column -> item.endsWith("*") && column.startsWith(item.substring(0, item.length() - 1)))
                .toList();
        return matches.isEmpty() ? Stream.of(item) : matches.stream();
    }
}
