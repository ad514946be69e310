package org.otsm.multiset.command;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.MultisetResult;

/** The options that the subcommands of both criteria share. */
public abstract class MultisetType implements ProblemType {
    private static final Option<Integer> RANK = Option.integer("rank", "The number of components (default: 1).");
    private static final Option<Boolean> NO_CENTER = Option.flag("no-center", "Do not subtract the variables' means.");
    private static final Option<Boolean> SCALE = Option.flag("scale", "Give every variable unit variance.");
    private static final Option<Multiset.BlockScale> BLOCK_SCALE = Option.choice(
            "block-scale",
            Multiset.BlockScale.class,
            "Give each block, or its first principal component, unit variance (default: none).");
    private static final Option<Boolean> UNBIASED = Option.flag("unbiased", "Divide variances by n - 1 in place of n.");
    private static final Option<String> TAU = Option.text(
            "tau",
            "T|optimal|cv|BLOCK=T,...",
            "The ridge, from 1 for covariances (the default) to 0 for correlations; or chosen by Schaefer and Strimmer's formula, or by cross-validation. Blocks may have their own, as in 0.5,genes=1.");
    private static final Option<String> SPARSITY = Option.text(
            "sparsity",
            "S|BLOCK=S,...",
            "Select variables: bound the sum of a block's absolute weights by S times the root of their number.");
    private static final Option<Multiset.Extraction> COMPONENTS = Option.choice(
            "components",
            Multiset.Extraction.class,
            "Find the components all at once, or one by one with uncorrelated scores (default: joint, where that can be).");
    private static final Option<String> COVARIATES =
            Option.text("covariates", "COLUMN,...", "Take these columns of the metadata out of every variable.");
    private static final Option<String> RESPONSE = Option.text(
            "response",
            "COLUMN",
            "Relate each block to this class or outcome; factor(COLUMN) takes numbers as classes.");
    private static final Option<String> GROUP =
            Option.text("group", "COLUMN", "Colour the figures by this column of the metadata.");
    private static final Option<Integer> FOLDS =
            Option.integer("folds", "Give the correlations on held-out samples, in N folds.");
    private static final Option<Integer> BOOTSTRAP =
            Option.integer("bootstrap", "Give intervals for the weights and loadings, from N resamples.");
    private static final Option<Path> DESIGN =
            Option.file("design", "A symmetric table of weights for the pairs of blocks.");
    private static final Option<Integer> PERMUTATIONS =
            Option.integer("permutations", "Test the blocks' independence with N permutations.");

    private final Multiset.Criterion criterion;

    /** Takes the criterion, which names the subcommand. */
    protected MultisetType(Multiset.Criterion criterion) {
        this.criterion = criterion;
    }

    /** Returns an option's values by block name, with the empty name for all others. */
    private static Map<String, String> byBlock(Option<String> option, Arguments arguments) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String item : items(option, arguments)) {
            int split = item.lastIndexOf('=');
            if (values.put(
                            item.substring(0, Math.max(0, split)).strip(),
                            item.substring(split + 1).strip())
                    != null) {
                throw new InputException("--" + option.name()
                        + ": give one value, or one for each named block, as in genes=0.5,lipids=1");
            }
        }
        return values;
    }

    private static List<String> items(Option<String> option, Arguments arguments) {
        return arguments.get(option).stream()
                .flatMap(text -> Stream.of(text.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    private static double number(Option<String> option, String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(
                    "--" + option.name() + ": \"" + text + "\" is not a number; give " + option.label(), e);
        }
    }

    @Override
    public final String name() {
        return criterion.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public final String inputs() {
        return Sources.DESCRIPTION;
    }

    @Override
    public final List<Option<?>> options() {
        return Stream.concat(
                        Stream.of(
                                RANK,
                                NO_CENTER,
                                SCALE,
                                BLOCK_SCALE,
                                UNBIASED,
                                TAU,
                                SPARSITY,
                                COMPONENTS,
                                DESIGN,
                                Sources.METADATA,
                                COVARIATES,
                                RESPONSE,
                                GROUP,
                                FOLDS,
                                BOOTSTRAP,
                                PERMUTATIONS),
                        Sources.OPTIONS.stream())
                .toList();
    }

    @Override
    public final Problem<MultisetResult> create(Arguments arguments) {
        return session -> configured(new Sources(arguments, session).analysis(criterion), arguments)
                .solve(session);
    }

    private static Multiset configured(Multiset plain, Arguments arguments) {
        Multiset analysis = plain.rank(arguments.get(RANK).orElse(1))
                .center(!arguments.has(NO_CENTER))
                .scale(arguments.has(SCALE))
                .blockScale(arguments.get(BLOCK_SCALE).orElse(Multiset.BlockScale.NONE))
                .unbiased(arguments.has(UNBIASED))
                .permutations(arguments.get(PERMUTATIONS).orElse(0))
                .folds(arguments.get(FOLDS).orElse(0))
                .bootstrap(arguments.get(BOOTSTRAP).orElse(0))
                .covariates(items(COVARIATES, arguments));
        analysis = arguments.get(COMPONENTS).map(analysis::components).orElse(analysis);
        analysis = arguments.get(RESPONSE).map(analysis::response).orElse(analysis);
        analysis = arguments.get(GROUP).map(analysis::group).orElse(analysis);
        analysis = Sources.metadata(arguments).map(analysis::metadata).orElse(analysis);
        analysis = arguments
                .get(DESIGN)
                .map(arguments.inputs()::sideTable)
                .map(analysis::design)
                .orElse(analysis);
        for (Map.Entry<String, String> tau : byBlock(TAU, arguments).entrySet()) {
            analysis = withTau(analysis, tau.getKey(), tau.getValue());
        }
        for (Map.Entry<String, String> sparsity : byBlock(SPARSITY, arguments).entrySet()) {
            double value = number(SPARSITY, sparsity.getValue());
            analysis = sparsity.getKey().isEmpty()
                    ? analysis.sparsity(value)
                    : analysis.sparsity(sparsity.getKey(), value);
        }
        return analysis;
    }

    private static Multiset withTau(Multiset analysis, String block, String value) {
        if (!block.isEmpty()) {
            return analysis.tau(block, number(TAU, value));
        }
        return value.matches("(?i)optimal|cv")
                ? analysis.tau(Multiset.TauRule.valueOf(value.toUpperCase(Locale.ROOT)))
                : analysis.tau(number(TAU, value));
    }
}
