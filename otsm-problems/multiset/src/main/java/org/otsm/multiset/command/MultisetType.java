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
    private static final Option<Map<String, Double>> TAU = Option.of(
            "tau",
            "T|BLOCK=T,...",
            "The ridge, from 1 for covariances (the default) to 0 for correlations: one value, or by block name, as in 0.5,genes=1.",
            MultisetType::parseTau);
    private static final Option<Path> DESIGN =
            Option.file("design", "A symmetric table of weights for the pairs of blocks.");
    private static final Option<Integer> PERMUTATIONS =
            Option.integer("permutations", "Test the blocks' independence with N permutations.");

    private final Multiset.Criterion criterion;

    /** Takes the criterion, which names the subcommand. */
    protected MultisetType(Multiset.Criterion criterion) {
        this.criterion = criterion;
    }

    /** Returns τ by block name, with the empty name for all others. */
    private static Map<String, Double> parseTau(String text) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String item : text.split(",", -1)) {
            int split = item.lastIndexOf('=');
            String block = item.substring(0, Math.max(0, split)).strip();
            if (values.put(block, new BigDecimal(item.substring(split + 1).strip()).doubleValue()) != null) {
                throw new InputException("give one value, or one for each named block, as in genes=0.5,lipids=1");
            }
        }
        return values;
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
                        Stream.of(RANK, NO_CENTER, SCALE, BLOCK_SCALE, UNBIASED, TAU, DESIGN, PERMUTATIONS),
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
                .permutations(arguments.get(PERMUTATIONS).orElse(0));
        for (Map.Entry<String, Double> tau : arguments.get(TAU).orElse(Map.of()).entrySet()) {
            analysis =
                    tau.getKey().isEmpty() ? analysis.tau(tau.getValue()) : analysis.tau(tau.getKey(), tau.getValue());
        }
        return arguments
                .get(DESIGN)
                .map(arguments.inputs()::sideTable)
                .map(analysis::design)
                .orElse(analysis);
    }
}
