package org.otsm.procrustes.anova;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.InputException;

/** The terms of a model in the notation of Wilkinson and Rogers, in R's order: the main effects, then interactions of two, and so on. */
public record Formula(List<List<Variable>> terms) {
    public static Formula parse(String text) {
        Parser parser = new Parser(text);
        Set<Set<Variable>> terms = parser.sum(0);
        parser.require(parser.rest.isBlank(), "+, *, : or /");
        return new Formula(terms.stream()
                .sorted(Comparator.comparingInt(Set::size))
                .<List<Variable>>map(List::copyOf)
                .toList());
    }

    public List<Variable> variables() {
        return terms.stream().flatMap(List::stream).distinct().toList();
    }

    private static final class Parser {
        private static final String NAME = "(?:`([^`]+)`|([\\p{L}\\d_.]+))";
        private static final Pattern CALL = Pattern.compile("\\s*(log|factor)\\s*\\(\\s*" + NAME + "\\s*\\)");
        private static final Pattern PLAIN = Pattern.compile("\\s*()" + NAME);

        /** Of terms, and of the depth of brackets. */
        private static final int MOST = 200;

        private final String text;
        private String rest;

        Parser(String text) {
            this.text = text;
            rest = text.replaceFirst("^[\\w\\s]*~", "");
        }

        Set<Set<Variable>> sum(int depth) {
            Set<Set<Variable>> terms = product(depth);
            while (takes("+")) {
                terms.addAll(product(depth));
            }
            return terms;
        }

        private Set<Set<Variable>> product(int depth) {
            Set<Set<Variable>> terms = interaction(depth);
            for (boolean nested = takes("/"); nested || takes("*"); nested = takes("/")) {
                Set<Set<Variable>> right = interaction(depth);
                Set<Set<Variable>> crossed = crossed(nested ? Set.of(joined(terms.stream())) : terms, right);
                terms.addAll(nested ? Set.of() : right);
                terms.addAll(crossed);
            }
            return terms;
        }

        private Set<Set<Variable>> interaction(int depth) {
            Set<Set<Variable>> terms = atom(depth);
            while (takes(":")) {
                terms = crossed(terms, atom(depth));
            }
            return terms;
        }

        private Set<Set<Variable>> atom(int depth) {
            if (depth < MOST && takes("(")) {
                Set<Set<Variable>> inner = sum(depth + 1);
                require(takes(")"), "a closing bracket");
                return inner;
            }
            Matcher name = CALL.matcher(rest);
            require(name.lookingAt() || name.usePattern(PLAIN).lookingAt(), "a name, log(NAME) or factor(NAME)");
            rest = rest.substring(name.end());
            return new LinkedHashSet<>(Set.of(Set.of(new Variable(
                    name.group(1), Objects.requireNonNullElse(name.group(2), name.group(3)), name.group(2) != null))));
        }

        private Set<Set<Variable>> crossed(Set<Set<Variable>> left, Set<Set<Variable>> right) {
            require(left.size() * right.size() <= MOST, "fewer than " + MOST + " terms");
            return right.stream()
                    .flatMap(second -> left.stream().map(first -> joined(Stream.of(first, second))))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }

        private static Set<Variable> joined(Stream<Set<Variable>> terms) {
            return terms.flatMap(Set::stream).collect(Collectors.toCollection(LinkedHashSet::new));
        }

        private boolean takes(String mark) {
            boolean found = rest.stripLeading().startsWith(mark);
            rest = found ? rest.stripLeading().substring(1) : rest;
            return found;
        }

        void require(boolean holds, String expected) {
            if (!holds) {
                throw new InputException("the formula \"" + text + "\" needs " + expected
                        + (rest.isBlank() ? " at its end" : " before \"" + rest.strip() + "\"")
                        + "; write it as log(size)+species*site, with `backticks` around a name that has other marks");
            }
        }
    }
}
