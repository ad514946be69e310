package org.otsm.multiset.fit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Bound;
import org.otsm.api.ProvedRange;
import org.otsm.api.Solution;
import org.otsm.api.StopReason;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;

/**
 * A solution that is put together from several that the framework has judged. It stores no witness, so it is verified by proving it anew.
 *
 * @param parts what it is made of; the first gives the blocks and the solver's name
 */
record Combined(
        List<Solution> parts,
        Matrix point,
        double objective,
        Verdict verdict,
        String explanation,
        Optional<Bound> bound,
        Optional<ProvedRange> range)
        implements Solution {
    private static final List<Verdict> WORST_FIRST = List.of(
            Verdict.INFEASIBLE, Verdict.NOT_STATIONARY, Verdict.NOT_GLOBAL, Verdict.STATIONARY, Verdict.GLOBAL_OPTIMUM);

    /** Returns the steps of a deflation side by side, with the worst of their verdicts. */
    static Solution ofSteps(List<Solution> steps) {
        Verdict worst = WORST_FIRST.stream()
                .filter(verdict -> steps.stream().anyMatch(step -> step.verdict() == verdict))
                .findFirst()
                .orElseThrow();
        String each = worst == Verdict.GLOBAL_OPTIMUM
                ? "Each of the " + steps.size()
                        + " steps is certified for itself: its component is the global optimum on what the earlier ones leave."
                        + IntStream.range(0, steps.size())
                                .mapToObj(k -> caveats(k + 1, steps.get(k)))
                                .collect(Collectors.joining())
                : "Each step is judged for itself."
                        + IntStream.range(0, steps.size())
                                .mapToObj(k ->
                                        " Step " + (k + 1) + ": " + steps.get(k).explanation())
                                .collect(Collectors.joining());
        double objective = steps.stream().mapToDouble(Solution::objective).sum();
        Optional<Bound> bound = sumOfBounds("steps", steps);
        return new Combined(
                steps,
                Matrix.beside(steps.stream().map(Solution::point).toList()),
                objective,
                worst,
                each
                        + " Objective and bound are the sums of the steps'; nothing is claimed of the components together.",
                bound,
                bound.map(proved -> range("sum of the steps' objectives", objective, proved, steps)));
    }

    /** Returns what a certified step says besides its verdict and its range, such as that the data do not determine it. */
    private static String caveats(int number, Solution step) {
        String rest = Stream.of(step.explanation().split("(?<=\\.) (?=[A-Z])", -1))
                .skip(1)
                .filter(sentence -> !sentence.contains(" lies "))
                .collect(Collectors.joining(" "));
        return rest.isEmpty() ? "" : " Step " + number + ": " + rest;
    }

    /** Returns a sparse point, which was judged without a certificate, under the bound of the dense problem. */
    static Solution ofSparse(Solution sparse, Solution dense, String origin, boolean checked) {
        String opening =
                switch (sparse.verdict()) {
                    case INFEASIBLE ->
                        "Infeasible: the point is not of unit length in every block, or not sparse enough.";
                    case NOT_STATIONARY -> "Not stationary, and not certified" + origin + ".";
                    default -> "Stationary, but not certified" + origin + ".";
                };
        Optional<Bound> bound = sumOfBounds("dense", List.of(dense));
        return new Combined(
                checked ? List.of(sparse) : List.of(dense, sparse),
                sparse.point(),
                sparse.objective(),
                sparse.verdict(),
                opening
                        + bound.map(proved -> String.format(
                                        Locale.ROOT,
                                        " The bound, %.10g, is that of the dense problem, without the sparsity. It holds, but cannot tell whether a better sparse answer exists.",
                                        proved.value()))
                                .orElse(" There is no bound."),
                bound,
                bound.map(proved -> range("objective", sparse.objective(), proved, List.of(dense))));
    }

    /** Returns a step whose S was too inexact for its bound to be that of the user's problem. */
    static Solution withoutProof(Solution step, String reason) {
        return new Combined(
                List.of(step),
                step.point(),
                step.objective(),
                step.verdict() == Verdict.GLOBAL_OPTIMUM || step.verdict() == Verdict.NOT_GLOBAL
                        ? Verdict.STATIONARY
                        : step.verdict(),
                "Not certified, and without a bound, since " + reason + ".",
                Optional.empty(),
                Optional.empty());
    }

    private static Optional<Bound> sumOfBounds(String name, List<Solution> solutions) {
        List<Bound> bounds = solutions.stream()
                .flatMap(solution -> solution.bound().stream())
                .toList();
        if (bounds.size() < solutions.size()) {
            return Optional.empty();
        }
        Bound.Evidence weakest = bounds.stream()
                .map(Bound::evidence)
                .filter(Bound.Evidence.RANDOMIZED::equals)
                .findAny()
                .orElse(bounds.get(0).evidence());
        return Optional.of(Bound.of(
                name,
                bounds.stream()
                        .mapToDouble(Bound::value)
                        .reduce((a, b) -> Math.nextUp(a + b))
                        .orElseThrow(),
                weakest));
    }

    private static ProvedRange range(String quantity, double value, Bound bound, List<Solution> judged) {
        return new ProvedRange(
                quantity,
                value,
                bound.value(),
                judged.stream()
                        .flatMap(solution -> solution.range().stream())
                        .mapToDouble(range -> range.margin() / range.slope())
                        .sum(),
                1);
    }

    @Override
    public Blocks blocks() {
        return parts.get(0).blocks();
    }

    @Override
    public Solution qualified(String sentence) {
        return new Combined(parts, point, objective, verdict, explanation + " " + sentence, bound, range);
    }

    @Override
    public String solver() {
        return parts.get(0).solver();
    }

    @Override
    public long iterations() {
        return parts.stream().mapToLong(Solution::iterations).sum();
    }

    @Override
    public StopReason stopReason() {
        return parts.stream()
                .map(Solution::stopReason)
                .filter(reason -> reason != StopReason.CONVERGED && reason != StopReason.CHECKED)
                .findFirst()
                .orElse(parts.get(0).stopReason());
    }

    @Override
    public List<String> warnings() {
        return parts.get(0).warnings();
    }

    @Override
    public List<String> backends() {
        return parts.get(0).backends();
    }

    @Override
    public Solution rotated(Matrix rotation) {
        throw new IllegalArgumentException("sparse or sequential components cannot be rotated");
    }
}
