package org.otsm.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.ProvedRange;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.command.Json;

/** What a saved result claims, held against a solution that was proved anew. Every allowance comes from that solution alone. */
record Claims(Json result, Solution proved) {
    /** The same sums, taken in another order, agree to this share. */
    private static final double ROUNDING = 1e-13;

    /** Returns the first claim that does not hold, as a clause. A number may be off by the verdict's margin. */
    Optional<String> fault() {
        String verdict = result.get("verdict").text();
        if (proved.verdict() == Verdict.INFEASIBLE && !verdict.equals(Verdict.INFEASIBLE.id())) {
            return Optional.of("its point is not feasible");
        }
        if (proved.bound().isEmpty() || proved.range().isEmpty()) {
            return Optional.of("its proof fails. "
                    + proved.explanation().replaceFirst("^[^.]*\\. ", "").replaceFirst("\\.$", ""));
        }
        ProvedRange range = proved.range().get();
        double rounding = ROUNDING * Math.abs(proved.objective());
        return ofObjective(proved.bound().get().value(), range.margin() / range.slope(), rounding)
                .or(() -> ofVerdict(verdict))
                .or(() -> result.find("quantity")
                        .flatMap(claimed -> ofQuantity(claimed, range, range.margin() + range.slope() * rounding)));
    }

    /** As {@link #fault}, once that has found none, for a result whose details list {@code steps} with verdicts of their own. */
    Optional<String> ofSteps(Result anew) {
        List<Json> claimed = result
                .find("details")
                .flatMap(details -> details.find("steps"))
                .map(Json::elements)
                .orElse(List.of())
                .stream()
                .filter(step -> step.isObject() && step.find("verdict").isPresent())
                .toList();
        if (claimed.isEmpty()) {
            return Optional.empty();
        }
        if (!(anew.report().details().get("steps") instanceof List<?> steps) || steps.size() != claimed.size()) {
            return Optional.of("it has other steps than the result lists");
        }
        double margin = proved.range().orElseThrow().margin() + ROUNDING * Math.abs(proved.objective());
        return IntStream.range(0, steps.size())
                .filter(k -> !(steps.get(k) instanceof Map<?, ?> step
                        && step.get("objective") instanceof Double objective
                        && step.get("upperBound") instanceof Double bound
                        && Math.abs(objective - claimed.get(k).get("objective").number()) <= margin
                        && bound <= claimed.get(k).get("upperBound").number() + margin
                        && (!claimed.get(k).get("verdict").text().equals(Verdict.GLOBAL_OPTIMUM.id())
                                || Verdict.GLOBAL_OPTIMUM.id().equals(step.get("verdict")))))
                .mapToObj(k -> "what it says of step " + (k + 1) + " was not proved")
                .findFirst();
    }

    private Optional<String> ofObjective(double upper, double margin, double rounding) {
        double objective = result.get("objective").number();
        double bound = result.get("upperBound").number();
        if (!(Math.abs(proved.objective() - objective) <= margin + rounding)) {
            return differs("its point has the objective", proved.objective(), objective);
        }
        boolean belowPoint =
                proved.verdict() != Verdict.INFEASIBLE && bound < proved.objective() - rounding - margin / 1000;
        return upper <= bound + margin + rounding && !belowPoint
                ? Optional.empty()
                : differs("it gives the bound", upper, bound);
    }

    /** A result stores no better point, so {@code not-global} can only be contradicted; and a checked point is stationary sooner than a solver's. */
    private Optional<String> ofVerdict(String verdict) {
        List<Verdict> possible =
                switch (proved.verdict()) {
                    case GLOBAL_OPTIMUM -> List.of(Verdict.GLOBAL_OPTIMUM, Verdict.STATIONARY, Verdict.NOT_STATIONARY);
                    case STATIONARY, NOT_GLOBAL ->
                        List.of(Verdict.STATIONARY, Verdict.NOT_GLOBAL, Verdict.NOT_STATIONARY);
                    case NOT_STATIONARY, INFEASIBLE -> List.of(proved.verdict());
                };
        if (possible.stream().map(Verdict::id).anyMatch(verdict::equals)) {
            return Optional.empty();
        }
        return Optional.of(
                verdict.equals(Verdict.GLOBAL_OPTIMUM.id())
                        ? "its bound is too far above its point to certify it"
                        : "its point is " + proved.verdict().id() + ", where the result says " + verdict);
    }

    private Optional<String> ofQuantity(Json claimed, ProvedRange range, double margin) {
        double value = claimed.get("value").number();
        double limit = claimed.get("limit").number();
        if (!claimed.get("name").text().equals(range.quantity())) {
            return Optional.of("it is judged by the " + range.quantity() + ", where the result names another quantity");
        }
        if (!(Math.abs(range.value() - value) <= margin)) {
            return differs("its " + range.quantity() + " is", range.value(), value);
        }
        double shortfall = range.limit() > range.value() ? range.limit() - limit : limit - range.limit();
        return shortfall <= margin
                ? Optional.empty()
                : differs("it limits the " + range.quantity() + " to", range.limit(), limit);
    }

    private static Optional<String> differs(String what, double found, double claimed) {
        return Optional.of(what + " " + found + ", where the result says " + claimed);
    }
}
