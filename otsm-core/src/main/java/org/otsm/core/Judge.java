package org.otsm.core;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.ProvedRange;
import org.otsm.api.Solution;
import org.otsm.api.StopReason;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Certificate;
import org.otsm.core.check.ManifoldCheck;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.Products;
import org.otsm.core.reduction.Reduction;

/** Turns a point and a certificate into a verdict. Every claim that OTSM makes is decided here, by the point's {@link Margin}. */
final class Judge {
    /** How far an entry of a checked point may lie from the manifold: what rounding to five decimals can cause. */
    private static final double ROUNDED = 2e-5;

    private final Reduction reduction;
    private final TraceSum sum;
    private final Run run;
    private final ProofSearch searches;
    private final Optional<Certificate> certificate;

    /** What is said if there is no bound. */
    private String withoutBound;

    /** A verdict, the sentences that give its grounds, and the bound on the problem as the user knows it. */
    record Finding(Verdict verdict, String explanation, Optional<Bound> bound, Optional<ProvedRange> range) {}

    Judge(Reduction reduction, Run run, Optional<Certificate> certificate, ProofSearch searches) {
        this.searches = searches;
        this.reduction = reduction;
        this.run = run;
        this.certificate = certificate;
        sum = reduction.sum();
        withoutBound = certificate.isEmpty() ? "No bound was asked for." : "The run ended before a bound was proved.";
    }

    Solution conclude(Matrix solved, String solver, SolverCall call) {
        Evaluation first = call.evaluate(solved);
        run.stop().holdAnswer(false);
        Optional<Bound> bound = call.proof().filter(first::isMetBy).or(() -> prove(first));
        Matrix point = searches.answer().orElse(solved);
        Evaluation candidate = call.evaluate(point);
        if (!point.equals(solved) && bound.filter(candidate::isMetBy).isEmpty()) {
            bound = Stream.concat(bound.stream(), prove(candidate).stream())
                    .min(Comparator.comparingDouble(Bound::value));
        }
        run.stop().holdAnswer(true);
        // A converged solver leaves a residual near the tolerance; the exponent gives it room.
        Finding finding =
                find(candidate, bound, Math.pow(run.options().tolerance(), 2.0 / 3), () -> call.refute(point));
        StopReason stop = finding.verdict() == Verdict.GLOBAL_OPTIMUM
                ? call.stopReason()
                : run.stop().reason().orElse(call.stopReason());
        Matrix lifted = reduction.lift(point);
        Matrix reported = Products.of(lifted, Gauge.of(sum).rotation(candidate, lifted), run);
        return solution(
                reported,
                candidate.objective() + reduction.constant(),
                finding,
                new Answer.Effort(solver, call.passes(), stop));
    }

    /** Off the manifold, only the problem as it was posed has the objective that the user means. */
    Solution check(Matrix given) {
        Projection projection = Projection.onto(sum);
        Matrix nearest = projection.apply(given);
        ManifoldCheck.require(sum, nearest);
        Matrix offset = reduction.lift(given.plus(-1, nearest));
        double distance = offset.largestEntry();
        Evaluation candidate =
                new Evaluation(reduction, run, nearest, distance > ROUNDED ? 0 : distance).searching(searches);
        Optional<Bound> bound = prove(candidate);
        run.stop().holdAnswer(true);
        Answer.Effort none = new Answer.Effort("none", 0, StopReason.CHECKED);
        if (distance > ROUNDED) {
            String fault = Explanation.format(
                    "Infeasible: block \"%s\" is off its manifold, by %.1e in one entry.",
                    worstBlock(offset), distance);
            return solution(
                    reduction.lift(given),
                    reduction.posed().objective(given),
                    unproved(Verdict.INFEASIBLE, fault, candidate, bound),
                    none);
        }
        if (!projection.contains(given)) {
            run.warn(Explanation.format(
                    "the checked point is off the manifold by %.1e, as rounding leaves it; the verdict and the objective"
                            + " are those of the nearest feasible point",
                    distance));
        }
        // An error of the tolerance's root in the point is one of the tolerance in f.
        Finding finding = find(
                candidate,
                bound,
                Math.sqrt(run.options().tolerance()),
                () -> certificate
                        .filter(unused -> run.options().claim().isEmpty())
                        .flatMap(chosen -> Refutation.of(candidate, chosen)));
        return solution(reduction.lift(nearest), candidate.objective() + reduction.constant(), finding, none);
    }

    private Optional<Bound> prove(Evaluation candidate) {
        Optional<Bound> bound = run.stop()
                .unlessAbandoned(() ->
                        certificate.flatMap(chosen -> run.options().claim().isPresent()
                                ? verify(
                                        chosen, candidate, run.options().claim().get())
                                : chosen.bound(candidate)));
        if (bound.isPresent()
                && bound.get().value() < candidate.objective() - sum.margin(candidate.objective(), 1e-9)) {
            throw new IllegalStateException("the certificate \"" + bound.get().certificate() + "\" gave the bound "
                    + bound.get().value() + ", which the feasible value " + candidate.objective() + " exceeds");
        }
        return bound;
    }

    private Optional<Bound> verify(Certificate chosen, Evaluation candidate, Bound claim) {
        try {
            withoutBound = "No bound follows from what was stored.";
            return chosen.verify(candidate, reduction.reduce(claim));
        } catch (InputException fault) {
            withoutBound = "What was stored gives no bound: " + fault.getMessage() + ".";
            return Optional.empty();
        }
    }

    private Finding find(
            Evaluation candidate, Optional<Bound> bound, double stationarity, Supplier<Optional<Refutation>> refuter) {
        if (bound.isPresent() && candidate.judgedMargin().isMetBy(bound.get())) {
            String explanation = new Explanation(reduction, candidate, bound.get())
                    .certified(run.options().tolerance());
            return finding(Verdict.GLOBAL_OPTIMUM, explanation, candidate, bound);
        }
        if (!Stationarity.holds(candidate, stationarity)) {
            return unproved(Verdict.NOT_STATIONARY, "Not stationary, and not certified.", candidate, bound);
        }
        // A better value above the bound could only be rounding, and refutes nothing.
        double ceiling = bound.map(Bound::value).orElse(Double.POSITIVE_INFINITY) + candidate.margin();
        return (run.shouldStop() ? Optional.<Refutation>empty() : refuter.get())
                .filter(better -> better.objective() <= ceiling)
                .map(better -> Explanation.format(
                        "Stationary, but not the global optimum: %.10g, which is higher by %.2g, was found by %s.",
                        better.objective() + reduction.constant(),
                        better.objective() - candidate.objective(),
                        better.source()))
                .map(reason -> unproved(Verdict.NOT_GLOBAL, reason, candidate, bound))
                .orElseGet(() -> unproved(Verdict.STATIONARY, "Stationary, but not certified.", candidate, bound));
    }

    private Finding unproved(Verdict verdict, String opening, Evaluation candidate, Optional<Bound> bound) {
        searches.obstacle().ifPresent(run::warn);
        String range = bound.map(proved -> new Explanation(reduction, candidate, proved).open())
                .orElse(withoutBound);
        return finding(verdict, opening + " " + range, candidate, bound);
    }

    private Finding finding(Verdict verdict, String explanation, Evaluation candidate, Optional<Bound> bound) {
        return new Finding(
                verdict,
                explanation,
                bound.map(reduction::lift),
                bound.map(proved -> candidate.judgedMargin().range(proved)));
    }

    private String worstBlock(Matrix offset) {
        Blocks blocks = reduction.userBlocks();
        return IntStream.range(0, blocks.count())
                .boxed()
                .max(Comparator.comparingDouble(i -> blocks.rowsOf(offset, i).largestEntry()))
                .map(blocks::name)
                .orElseThrow();
    }

    private Solution solution(Matrix point, double objective, Finding finding, Answer.Effort effort) {
        return new Answer(reduction.userBlocks(), point, objective, finding, effort, Gauge.of(sum), run.log());
    }
}
