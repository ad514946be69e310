package org.otsm.spark.job;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otsm.api.InputException;
import org.otsm.api.command.Option;
import org.otsm.multiset.ColumnGroups;
import org.otsm.multiset.Multiset;

/** The arguments of the job. */
final class JobOptions {
    static final Option<String> INPUT = Option.text("input", "PATH", "The file or folder of rows.");
    static final Option<String> FORMAT =
            Option.text("format", "NAME", "Its format: parquet (the default), csv, or any that Spark reads.");
    static final Option<String> TABLE = Option.text("table", "NAME", "A table of the catalogue, in place of --input.");
    static final Option<ColumnGroups> BLOCKS = Option.of(
            "blocks", "NAME=COLUMN,PREFIX*,FIRST..LAST;...", "The columns of each block.", ColumnGroups::parse);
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

    /** Returns each block's columns among these. */
    Map<String, List<String>> blocks(List<String> columns) {
        return get(BLOCKS).orElseThrow().among(columns);
    }
}
