package org.otsm.procrustes;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.procrustes.anova.Anova;

/** The answer of a {@link Procrustes}. The mean of more than two specimens is centred, and lies on its principal axes. */
public final class ProcrustesResult implements Result {
    /**
     * One term of Procrustes ANOVA. One that adds nothing to the terms before it has NaN for F and P.
     *
     * @param term as the formula has it, such as {@code species:site}
     * @param df its degrees of freedom
     * @param sumOfSquares what it explains beyond the terms before it
     * @param f its mean square over that of the whole model's residuals
     * @param pValue the share of the permutations, with the identity, that reach F
     * @since 0.2.0
     */
    public record Term(String term, int df, double sumOfSquares, double f, double pValue) {}

    final List<String> groups;
    final Optional<Anova> anova;
    private final Solution solution;
    private final Alignment alignment;
    private final Template template;
    private final List<Integer> mirrored;
    final Context context;
    private @Nullable ShapeComponents components;

    ProcrustesResult(
            Solution solution,
            Alignment alignment,
            Template template,
            int[] mirrored,
            Comparison comparison,
            Context context) {
        this.solution = solution;
        this.alignment = alignment;
        this.template = template;
        this.mirrored = Arrays.stream(mirrored).boxed().toList();
        this.context = context;
        groups = comparison.groups;
        anova = comparison.test(this::components, alignment.centredMean().norm());
    }

    @Override
    public Solution solution() {
        return solution;
    }

    @Override
    public Report report() {
        return new ProcrustesReport(this).build();
    }

    /** Returns the aligned specimens, their mean, and how each was moved. */
    public Alignment alignment() {
        return alignment;
    }

    /** Returns what aligns new specimens as these were aligned. */
    public Template template() {
        return template;
    }

    /** Returns Σ‖Yᵢ − M‖²; but for two specimens ‖Y₁ − Y₂‖², which is twice that, as in ordinary Procrustes analysis. */
    public double sumOfSquares() {
        return (isPair() ? 2 : 1) * squaresAboutMean();
    }

    double squaresAboutMean() {
        return IntStream.range(0, alignment.input().count())
                .mapToDouble(alignment::sumOfSquares)
                .sum();
    }

    boolean isPair() {
        return alignment.input().count() == 2;
    }

    /** Returns the root mean square of the Procrustes distances from the mean, where those exist. */
    public double rmsRho() {
        return Math.sqrt(IntStream.range(0, alignment.input().count())
                .mapToDouble(alignment::distance)
                .filter(Double::isFinite)
                .map(rho -> rho * rho)
                .average()
                .orElse(Double.NaN));
    }

    /** Returns the specimens that were not allowed to reflect, and that a fit with reflections would flip. */
    public List<Integer> mirrored() {
        return mirrored;
    }

    /**
     * Returns the terms of the ANOVA in their order; none unless it was asked for.
     *
     * @since 0.2.0
     */
    public List<Term> anova() {
        return anova.stream()
                .flatMap(table -> table.terms().stream())
                .map(row -> new Term(row.term(), row.df(), row.sumOfSquares(), row.f(), row.pValue()))
                .toList();
    }

    /**
     * Returns the mean of each group's aligned specimens, in alphabetical order; none unless groups were asked for.
     *
     * @since 0.2.0
     */
    public Map<String, Matrix> groupMeans() {
        Map<String, Matrix> means = new TreeMap<>();
        Map<String, Long> counts = groupSizes();
        IntStream.range(0, groups.size())
                .forEach(i -> means.merge(groups.get(i), alignment.aligned(i), (sum, more) -> sum.plus(1, more)));
        counts.forEach((group, count) -> means.computeIfPresent(group, (unused, sum) -> sum.times(1.0 / count)));
        return Collections.unmodifiableMap(means);
    }

    Map<String, Long> groupSizes() {
        return groups.stream().collect(Collectors.groupingBy(group -> group, TreeMap::new, Collectors.counting()));
    }

    /**
     * Returns √({@link #sumOfSquares}/p) between two structures of p atoms, and √(sum/mp) from the mean of m. It is in Å if the sizes are kept.
     *
     * @since 0.2.0
     */
    public double rmsd() {
        return Math.sqrt(sumOfSquares()
                / alignment.input().names().size()
                / (isPair() ? 1 : alignment.input().count()));
    }

    /** Returns the principal components of shape, which are computed when first asked for. */
    public synchronized ShapeComponents components() {
        if (components == null) {
            components = new ShapeComponents(alignment, context);
        }
        return components;
    }
}
