package org.otsm.core;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.Solution;
import org.otsm.api.StopReason;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Embedding;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Certificate;
import org.otsm.core.manifold.Projection;
import org.otsm.core.operator.AveragedOperator;

/** Turns a point and a certificate into a verdict. Every claim that OTSM makes is made here. */
final class Judge {
    /** How far an entry of a checked point may lie from the manifold: what rounding to five decimals can cause. */
    private static final double ROUNDED = 2e-5;

    private final TraceSum sum;
    private final Run run;
    private final Optional<Certificate> certificate;
    private final Run.Log log;
    private final Projection projection;

    /** A verdict, and the sentence that gives its grounds. */
    record Finding(Verdict verdict, String explanation, Optional<Bound> bound) {}

    Judge(TraceSum sum, Run run, Optional<Certificate> certificate, Run.Log log) {
        this.sum = sum;
        this.run = run;
        this.certificate = certificate;
        this.log = log;
        projection = Projection.onto(sum);
    }

    Solution conclude(Matrix point, String solver, SolverCall call) {
        Evaluation candidate = call.evaluate(point);
        String asked = run.options().certificate();
        Optional<Bound> bound = call.proof()
                .filter(proof -> asked.equals("auto") || asked.equals(proof.certificate()))
                .filter(candidate::isMetBy)
                .or(() -> prove(candidate));
        // A converged solver leaves a residual near the tolerance; the exponent gives it room.
        Finding finding = find(candidate, bound, Math.pow(run.options().tolerance(), 2.0 / 3));
        StopReason stop = finding.verdict() == Verdict.GLOBAL_OPTIMUM
                ? call.stopReason()
                : run.interruption().orElse(call.stopReason());
        Matrix lifted = lift(point);
        Matrix reported = lifted.times(Gauge.rotation(candidate, lifted));
        return solution(reported, candidate.objective(), finding, new Answer.Effort(solver, call.passes(), stop));
    }

    /** Off the manifold, only the problem as it was posed has the objective that the user means. */
    Solution check(Matrix given, TraceSum posed) {
        Matrix nearest = projection.apply(given);
        Evaluation candidate = new Evaluation(sum, run, nearest, 0, Optional.empty());
        Optional<Bound> bound = prove(candidate);
        Answer.Effort none = new Answer.Effort("none", 0, StopReason.CHECKED);
        Matrix offset = lift(given.plus(-1, nearest));
        double distance = offset.largestEntry();
        if (distance > ROUNDED) {
            String explanation = format(
                    "Infeasible: block \"%s\" is off its manifold, by %.1e in one entry. %s",
                    worstBlock(offset), distance, range(candidate, bound));
            return solution(
                    lift(given), posed.objective(given), new Finding(Verdict.INFEASIBLE, explanation, bound), none);
        }
        if (!projection.contains(given)) {
            run.warn(format(
                    "the checked point is off the manifold by %.1e, as rounding leaves it; the verdict and the objective"
                            + " are those of the nearest feasible point",
                    distance));
        }
        // An error of the tolerance's root in the point is one of the tolerance in f.
        Finding finding = find(candidate, bound, Math.sqrt(run.options().tolerance()));
        return solution(lift(nearest), candidate.objective(), finding, none);
    }

    private Optional<Bound> prove(Evaluation candidate) {
        Optional<Bound> bound = certificate.flatMap(chosen -> chosen.bound(candidate));
        if (bound.isPresent()
                && bound.get().value() < candidate.objective() - sum.margin(candidate.objective(), 1e-9)) {
            throw new IllegalStateException("the certificate \"" + bound.get().certificate() + "\" gave the bound "
                    + bound.get().value() + ", which the feasible value " + candidate.objective() + " exceeds");
        }
        return bound;
    }

    private Finding find(Evaluation candidate, Optional<Bound> bound, double stationarity) {
        if (bound.isPresent() && candidate.isMetBy(bound.get())) {
            String doubt = bound.get().evidence() == Bound.Evidence.RANDOMIZED
                    ? " The proof is randomized, and fails with probability at most 1e-9."
                    : "";
            double tolerance = run.options().tolerance();
            boolean byScale = bound.get().value() - candidate.objective() > tolerance * Math.abs(candidate.objective());
            String floor = byScale
                    ? format(
                            " That is relative to the scale of S, %.3g, which is above the objective's; the bound is %.10g.",
                            sum.scale(), bound.get().value())
                    : "";
            String explanation = format(
                    "Certified global optimum: no feasible point is better by more than the tolerance, %s.%s",
                    Double.toString(tolerance).replace(".0E", "e").replace('E', 'e'), floor + doubt);
            return new Finding(Verdict.GLOBAL_OPTIMUM, explanation, bound);
        }
        String range = range(candidate, bound);
        if (!candidate.isStationary(stationarity)) {
            return new Finding(Verdict.NOT_STATIONARY, "Not stationary, and not certified. " + range, bound);
        }
        return refutation(candidate, bound.map(Bound::value).orElse(Double.POSITIVE_INFINITY))
                .map(reason -> new Finding(Verdict.NOT_GLOBAL, reason + " " + range, bound))
                .orElseGet(() -> new Finding(Verdict.STATIONARY, "Stationary, but not certified. " + range, bound));
    }

    /** A better value above the bound could only be rounding, and refutes nothing. */
    private Optional<String> refutation(Evaluation candidate, double bound) {
        return certificate
                .filter(unused -> !run.shouldStop())
                .flatMap(chosen -> chosen.refute(candidate))
                .flatMap(example -> {
                    double better = sum.objective(projection.apply(example.point()));
                    return better > candidate.objective() + candidate.margin() && better <= bound + candidate.margin()
                            ? Optional.of(format(
                                    "Stationary, but not the global optimum: %.10g was found by %s.",
                                    better, example.source()))
                            : Optional.empty();
                });
    }

    private String range(Evaluation candidate, Optional<Bound> bound) {
        if (bound.isEmpty()) {
            return certificate.isEmpty() ? "No bound was asked for." : "The run ended before a bound was proved.";
        }
        double lower = candidate.objective();
        double upper = bound.get().value();
        return format(
                "The optimum lies between %.10g and %.10g, a gap of %.2g%%%s.",
                lower,
                upper,
                100 * (upper - lower) / sum.margin(lower, 1),
                bound.get().evidence() == Bound.Evidence.RANDOMIZED ? " (by a randomized bound)" : "");
    }

    private String worstBlock(Matrix offset) {
        Blocks blocks = userBlocks();
        return IntStream.range(0, blocks.count())
                .boxed()
                .max(Comparator.comparingDouble(i -> blocks.rowsOf(offset, i).largestEntry()))
                .map(blocks::name)
                .orElseThrow();
    }

    private Solution solution(Matrix point, double objective, Finding finding, Answer.Effort effort) {
        Optional<Bound> bound = finding.bound()
                .map(proved -> proved.witness()
                        .map(witness -> proved.withWitness(reported(witness)))
                        .orElse(proved));
        Finding lifted = new Finding(finding.verdict(), finding.explanation(), bound);
        return new Answer(userBlocks(), point, objective, lifted, effort, Gauge.freedom(sum), log);
    }

    private Witness reported(Witness witness) {
        Witness lifted = witness.withFactor(lift(witness.factor()));
        return sum.operator() instanceof AveragedOperator ? lifted.forAveraged() : lifted;
    }

    private Blocks userBlocks() {
        return sum.embedding().map(Embedding::blocks).orElse(sum.blocks());
    }

    private Matrix lift(Matrix reduced) {
        return sum.embedding().map(embedding -> embedding.lift(reduced)).orElse(reduced);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
