package org.otsm.procrustes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.spi.Context;

/** The answer of a {@link Procrustes}. The mean of more than two specimens is centred, and lies on its principal axes. */
public final class ProcrustesResult implements Result {
    private final Solution solution;
    private final Alignment alignment;
    private final Template template;
    private final List<Integer> mirrored;
    private final Context context;
    private @Nullable ShapeComponents components;

    ProcrustesResult(Solution solution, Alignment alignment, Template template, int[] mirrored, Context context) {
        this.solution = solution;
        this.alignment = alignment;
        this.template = template;
        this.mirrored = Arrays.stream(mirrored).boxed().toList();
        this.context = context;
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

    /** Returns the principal components of shape, which are computed when first asked for. */
    public synchronized ShapeComponents components() {
        if (components == null) {
            components = new ShapeComponents(alignment, context);
        }
        return components;
    }
}
