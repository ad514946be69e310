package org.otsm.cli;

import java.util.Optional;
import org.otsm.api.ProvedRange;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.command.Json;

/** What a saved result claims, and whether a solution that was proved anew bears it out. */
record Claims(double objective, double bound, String verdict, Optional<Json> quantity) {
    /** The same sums, taken in another order, agree to this share. */
    private static final double ROUNDING = 1e-13;

    static Claims of(Json result) {
        return new Claims(
                result.get("objective").number(),
                result.get("upperBound").number(),
                result.get("verdict").text(),
                result.find("quantity"));
    }

    /** Returns the first claim that does not hold, as a clause. Each number may be off by the verdict's margin. */
    Optional<String> fault(Solution proved, double tolerance) {
        if (proved.verdict() == Verdict.INFEASIBLE && !verdict.equals(Verdict.INFEASIBLE.id())) {
            return Optional.of("its point is not feasible");
        }
        if (proved.bound().isEmpty() || proved.range().isEmpty()) {
            return Optional.of("its proof fails. "
                    + proved.explanation().replaceFirst("^[^.]*\\. ", "").replaceFirst("\\.$", ""));
        }
        double upper = proved.bound().get().value();
        ProvedRange range = proved.range().get();
        double size = Math.max(Math.abs(objective), Math.abs(bound));
        double width = Math.abs(range.limit() - range.value());
        double margin = ROUNDING * size
                + (width > 0 && upper > proved.objective() && proved.verdict() != Verdict.INFEASIBLE
                        ? (upper - proved.objective()) * range.margin() / width
                        : tolerance * size);
        if (!(Math.abs(proved.objective() - objective) <= margin)) {
            return differs("its point has the objective", proved.objective(), objective);
        }
        if (!(upper <= bound + margin)) {
            return differs("it gives the bound", upper, bound);
        }
        if (verdict.equals(Verdict.GLOBAL_OPTIMUM.id()) && proved.verdict() != Verdict.GLOBAL_OPTIMUM) {
            return Optional.of("its bound is too far above its point to certify it");
        }
        return quantity.flatMap(claimed -> fault(
                claimed.get("value").number(),
                claimed.get("limit").number(),
                range,
                ROUNDING
                        * size
                        * (width > 0 && upper > proved.objective() ? width / (upper - proved.objective()) : 1)));
    }

    private static Optional<String> fault(double value, double limit, ProvedRange range, double rounding) {
        double margin = range.margin() + rounding;
        if (!(Math.abs(range.value() - value) <= margin)) {
            return differs("its " + range.quantity() + " is", range.value(), value);
        }
        return Math.abs(range.limit() - range.value()) <= Math.abs(limit - value) + margin
                ? Optional.empty()
                : differs("it limits the " + range.quantity() + " to", range.limit(), limit);
    }

    private static Optional<String> differs(String what, double found, double claimed) {
        return Optional.of(what + " " + found + ", where the result says " + claimed);
    }
}
