package org.otsm.cli.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.Progress;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;

/** Records the objective pass by pass, in bounded memory, and hands all progress on. */
public final class Trace implements Progress {
    private static final int MOST_PASSES = 2000;

    private record Pass(long number, double objective) {}

    private final Progress next;
    private final double tolerance;
    private final List<Pass> passes = new ArrayList<>();
    private long stride = 1;
    private long last;

    /** Takes the listener that is to hear everything too, and the run's tolerance. */
    public Trace(Progress next, double tolerance) {
        this.next = next;
        this.tolerance = tolerance;
    }

    @Override
    public synchronized void pass(long number, double objective) {
        last = number;
        // A problem that solves several times over reports on the last.
        if (number == 1) {
            passes.clear();
            stride = 1;
        }
        if ((number - 1) % stride == 0) {
            passes.add(new Pass(number, objective));
        }
        if (passes.size() > MOST_PASSES) {
            stride *= 2;
            passes.removeIf(pass -> (pass.number() - 1) % stride != 0);
        }
        next.pass(number, objective);
    }

    @Override
    public void step(String task, long done, long total) {
        next.step(task, done, total);
    }

    @Override
    public void warning(String message) {
        next.warning(message);
    }

    /** Returns the plot, unless there was hardly a pass, or the solution is not that of the last solver's run. */
    synchronized Optional<Figure> figure(Solution solution) {
        return last > 1 && last == solution.iterations() ? Optional.of(plot(solution)) : Optional.empty();
    }

    private Figure plot(Solution solution) {
        List<Pass> all = Stream.concat(
                        passes.stream().filter(pass -> pass.number() < solution.iterations()),
                        Stream.of(new Pass(solution.iterations(), solution.objective())))
                .toList();
        DoubleFunction<Matrix> below = level -> Matrix.of(
                all.size(),
                2,
                (k, j) -> j == 0 ? all.get(k).number() : level - all.get(k).objective());
        Figure figure = Figure.of("Convergence and the gap", "iterations", "difference in the objective")
                .withScales(Figure.Scales.LOG_Y)
                .withCaption(
                        "How far each pass was below the final objective and the upper bound. The answer is proved once the gap to the bound is within the tolerance, of both the objective and the quantity that it is judged by.");
        return solution.bound()
                .map(bound -> figure.withLine("gap to the bound", below.apply(bound.value())))
                .orElse(figure)
                .withLine(
                        "tolerance",
                        Matrix.of(
                                2,
                                2,
                                (k, j) -> j == 0
                                        ? k * Math.max(1.0, (double) solution.iterations())
                                        : tolerance * Math.abs(solution.objective())))
                .withLine("gap to the final objective", below.apply(solution.objective()));
    }
}
