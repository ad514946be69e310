package org.otsm.api.command;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.otsm.api.InputException;

/**
 * An option of a subcommand. Names are given without the leading dashes. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String label;
    private final String description;
    private final Function<String, T> parser;

    private Option(String name, String label, String description, Function<String, T> parser) {
        this.name = name;
        this.label = label;
        this.description = description;
        this.parser = parser;
    }

    /** Returns an option with its own parser, which throws {@link IllegalArgumentException} for a malformed value. */
    public static <T> Option<T> of(String name, String label, String description, Function<String, T> parser) {
        return new Option<>(name, label, description, parser);
    }

    /** Returns an option without a value. */
    public static Option<Boolean> flag(String name, String description) {
        return of(name, "", description, text -> true);
    }

    /** Returns an option whose value is a whole number. */
    public static Option<Integer> integer(String name, String description) {
        return of(name, "N", description, Integer::valueOf);
    }

    /** Returns an option whose value is a number, or {@code inf}. */
    public static Option<Double> number(String name, String description) {
        return of(name, "NUMBER", description, text -> {
            if (text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity")) {
                return Double.POSITIVE_INFINITY;
            }
            return new BigDecimal(text).doubleValue();
        });
    }

    /** Returns an option whose value is any text. */
    public static Option<String> text(String name, String label, String description) {
        return of(name, label, description, text -> text);
    }

    /** Returns an option whose value is a path. */
    public static Option<Path> file(String name, String description) {
        return of(name, "FILE", description, Path::of);
    }

    /** Returns an option whose value is a constant of an enum, spelled in lower case with hyphens. */
    public static <E extends Enum<E>> Option<E> choice(String name, Class<E> type, String description) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> names = new ArrayList<>();
        for (E constant : constants) {
            names.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return of(name, String.join("|", names), description, text -> {
            if (!names.contains(text)) {
                throw new IllegalArgumentException(text);
            }
            return constants.get(names.indexOf(text));
        });
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what stands for the value in help; empty for a flag. */
    public String label() {
        return label;
    }

    /** Returns the help text. */
    public String description() {
        return description;
    }

    /**
     * Returns the value that a text stands for.
     *
     * @throws InputException if it is malformed
     */
    public T parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            String cure = e instanceof InputException
                    ? e.getMessage()
                    : "write --" + name + " " + (label.equals("N") ? "N, with a whole number" : label);
            throw new InputException("--" + name + ": \"" + text + "\" is not valid; " + cure, e);
        }
    }
}
