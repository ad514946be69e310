package org.otsm.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otsm.api.command.Option;

/**
 * The words of a command line, sorted into files and options. Loading picocli takes a fifth of a small run, so a line that
 * leaves no doubt is read without it: known options, each given once and in full, and values that start with no hyphen.
 */
record PlainArguments(List<String> files, Map<String, String> options) {
    /** Returns nothing for every other line, be it right or wrong. */
    static Optional<PlainArguments> read(List<String> args, List<Option<?>> known) {
        Map<String, Option<?>> flags = new HashMap<>();
        known.forEach(option -> flags.put("--" + option.name(), option));
        if (flags.size() < known.size()) {
            return Optional.empty();
        }
        List<String> files = new ArrayList<>();
        Map<String, String> options = new LinkedHashMap<>();
        for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
            String word = words.next();
            Option<?> option = flags.get(word);
            String value =
                    option == null ? word : option.label().isEmpty() ? "true" : words.hasNext() ? words.next() : "";
            if (value.isEmpty()
                    || value.startsWith("-")
                    || (option != null && options.put(option.name(), value) != null)) {
                return Optional.empty();
            }
            if (option == null) {
                files.add(value);
            }
        }
        return Optional.of(new PlainArguments(files, options));
    }
}
