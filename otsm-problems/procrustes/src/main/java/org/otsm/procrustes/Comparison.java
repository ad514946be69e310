package org.otsm.procrustes;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;
import org.otsm.api.table.MetadataColumn;
import org.otsm.procrustes.anova.Anova;
import org.otsm.procrustes.anova.Design;
import org.otsm.procrustes.anova.Variable;

/** The groups and the ANOVA that were asked for. Their facts are checked before the specimens are slid or fitted. */
final class Comparison {
    /** Shapes that vary by this share of their size are one shape. */
    private static final double ROUNDING = 1e-11;

    /** Each specimen's group, or none. */
    final List<String> groups;

    /** How the metadata were matched. */
    final Optional<String> note;

    private final Settings settings;
    private final Context context;
    private final Optional<Design> design;

    Comparison(Landmarks landmarks, List<String> read, Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
        Facts facts = new Facts(landmarks, read, settings.metadata, context);
        note = facts.note();
        design = settings.formula.map(
                formula -> new Design(formula, variable -> values(variable, facts, landmarks), landmarks.count()));
        groups = settings.group
                .map(name -> facts.column(name.replaceFirst("^factor\\((.*)\\)$", "$1"), true))
                .map(column -> column.groups(context::warn))
                .orElse(List.of());
        if (settings.metadata.isPresent() && design.isEmpty() && groups.isEmpty()) {
            context.warn("the metadata have no effect without --group or --anova");
        }
        if (design.isPresent()
                && settings.scale == Procrustes.Scale.NONE
                && landmarks.residues().isEmpty()) {
            context.warn(
                    "the sizes are kept, so the ANOVA tests size and shape together; --scale unit tests shape alone");
        }
        List<Integer> all = IntStream.range(0, settings.orders.isEmpty() ? 0 : landmarks.count())
                .boxed()
                .toList();
        if (settings.orders.stream()
                .anyMatch(order -> !order.stream().sorted().toList().equals(all))) {
            throw new InputException(
                    "each permutation must list the " + all.size() + " specimens once, by their places from 0");
        }
    }

    private Matrix values(Variable variable, Facts facts, Landmarks landmarks) {
        if (variable.isSize()) {
            if (facts.has(variable.name())) {
                context.warn(
                        variable.name()
                                + " in the formula is the centroid size; write it between backticks for the column of that name");
            }
            return numbers(
                    variable,
                    landmarks.count(),
                    i -> size(landmarks.specimens().get(i)),
                    i -> "specimen " + landmarks.describe(i));
        }
        MetadataColumn column =
                facts.column(variable.name(), variable.function().equals("factor"));
        IntStream.range(0, column.size()).filter(column::isMissing).findFirst().ifPresent(i -> {
            throw new InputException(
                    column.place(i) + ": the value is missing, but the ANOVA needs it; fill it in, or leave specimen "
                            + landmarks.describe(i) + " out");
        });
        if (column.isNumeric() || variable.function().equals("log")) {
            return numbers(variable, column.size(), column::number, column::place);
        }
        List<String> levels = column.levels();
        InputException.requireMemory("a factor of " + levels.size() + " levels", 32.0 * column.size() * levels.size());
        return Matrix.of(column.size(), levels.size(), (i, j) -> column.text(i).equals(levels.get(j)) ? 1 : 0);
    }

    private static Matrix numbers(Variable variable, int count, IntToDoubleFunction value, IntFunction<String> place) {
        boolean log = variable.function().equals("log");
        return Matrix.of(count, 1, (i, unused) -> {
            double own = value.applyAsDouble(i);
            if (log && !(own > 0)) {
                throw new InputException(place.apply(i) + ": log(" + variable.name()
                        + ") needs a positive number; correct it, or leave out the log");
            }
            return log ? Math.log(own) : own;
        });
    }

    private static double size(Matrix specimen) {
        MatrixBuffer centred = specimen.toBuffer();
        IntStream.range(0, centred.columns()).forEach(j -> Centred.subtractMean(centred.column(j)));
        return centred.norm();
    }

    /** The scores on all components have the coordinates' distances, in no more columns than there are specimens. */
    Optional<Anova> test(Supplier<ShapeComponents> components, double meanSize) {
        return design.filter(unused -> context.options().claim().isEmpty()).map(model -> {
            if (components.get().count() == 0 || Math.sqrt(components.get().variance(0)) < ROUNDING * meanSize) {
                throw new InputException(
                        "all specimens have the same shape, so there is nothing to test; leave out --anova");
            }
            Matrix scores = components.get().scores(components.get().count());
            Anova anova = Anova.of(scores, model, settings.permutations, k -> order(k, scores.rows()), context);
            anova.terms().stream()
                    .filter(row -> row.df() == 0)
                    .forEach(row -> context.warn(
                            "the term " + row.term() + " adds nothing to those before it, so it has no test"));
            return anova;
        });
    }

    private int[] order(int number, int specimens) {
        if (!settings.orders.isEmpty()) {
            return settings.orders.get(number).stream().mapToInt(place -> place).toArray();
        }
        RandomGenerator random = context.random("permutation " + number);
        int[] order = new int[specimens];
        for (int i = 0; i < specimens; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
