package org.otsm.core;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otsm.api.Bound;
import org.otsm.api.StopReason;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Solver;
import org.otsm.core.ascent.Passes;
import org.otsm.core.cover.CoverSearch;
import org.otsm.core.reduction.Reduction;

/** What a solver is handed, and what it leaves behind besides its point. */
final class SolverCall implements Search {
    private final Reduction reduction;
    private final Run run;
    private final Supplier<Matrix> startRule;
    private final Optional<Certificate> certificate;
    private final ProofSearch searches;
    private @Nullable Matrix start;
    private long passes;
    private StopReason stopReason = StopReason.CONVERGED;
    private Optional<Witness> witness = Optional.empty();
    private Optional<Evaluation> latest = Optional.empty();
    private Optional<Matrix> unrefuted = Optional.empty();
    private Optional<Bound> proof = Optional.empty();

    SolverCall(
            Reduction reduction,
            Run run,
            Supplier<Matrix> startRule,
            Optional<Certificate> certificate,
            ProofSearch searches) {
        this.searches = searches;
        this.reduction = reduction;
        this.run = run;
        this.startRule = startRule;
        this.certificate = certificate;
    }

    /** Returns a solver's point; or the last that it showed, if it had to abandon a long step. */
    Matrix run(Solver solver) {
        return run.stop()
                .unlessAbandoned(() -> Optional.of(solver.solve(this)))
                .or(() -> latest.map(Evaluation::point))
                .orElseGet(this::start);
    }

    @Override
    public TraceSum sum() {
        return reduction.sum();
    }

    @Override
    public Context context() {
        return run;
    }

    @Override
    public Matrix start() {
        if (start == null) {
            start = startRule.get();
        }
        return start;
    }

    @Override
    public boolean mayContinue() {
        Optional<StopReason> limit = passes >= run.options().maxIterations()
                ? Optional.of(StopReason.MAX_ITERATIONS)
                : run.stop().reason();
        if (limit.isPresent()) {
            stopReason = limit.get();
        }
        return limit.isEmpty();
    }

    @Override
    public void countPass(double objective) {
        // A pass that was abandoned would take the solver's point with it.
        run.stop().holdAnswer(true);
        run.options().progress().pass(++passes, objective + reduction.constant());
    }

    @Override
    public boolean isSettled(Matrix point) {
        if (certificate.isEmpty()) {
            return true;
        }
        Evaluation candidate = evaluate(point);
        Certificate test = certificate.get().quickTest();
        run.stop().holdAnswer(false);
        Optional<Bound> met = test.attempt(candidate).filter(candidate::isMetBy);
        proof = met.filter(unused -> test.equals(certificate.get()));
        return met.isPresent();
    }

    @Override
    public void offer(Witness offered) {
        witness = Optional.of(offered);
    }

    @Override
    public double margin(Matrix point) {
        return evaluate(point).margin();
    }

    @Override
    public Matrix gradient(Matrix point) {
        return evaluate(point).gradient();
    }

    @Override
    public Optional<Matrix> searchForProof(Matrix point) {
        if (certificate.filter(Certificate::takesCoverings).isEmpty()) {
            return Optional.empty();
        }
        Evaluation from = evaluate(point);
        return searches.bounded(from, Passes.of(this).holding(from.objective()))
                .filter(outcome ->
                        outcome.covering().isPresent() || !outcome.point().equals(point))
                .map(CoverSearch.Outcome::point);
    }

    @Override
    public Optional<Matrix> betterPoint(Matrix point) {
        return refute(point).map(Refutation::point);
    }

    /** A search that has failed is not made again for the verdict. */
    Optional<Refutation> refute(Matrix point) {
        if (unrefuted.filter(point::equals).isPresent()) {
            return Optional.empty();
        }
        Optional<Refutation> better = certificate.flatMap(chosen -> Refutation.of(evaluate(point), chosen));
        unrefuted = better.isEmpty() ? Optional.of(point) : Optional.empty();
        return better;
    }

    long passes() {
        return passes;
    }

    StopReason stopReason() {
        return stopReason;
    }

    /** Returns the evaluation of a point, which is made only once while the solver asks about the same. */
    Evaluation evaluate(Matrix point) {
        latest = latest.filter(known -> known.point().equals(point))
                .or(() -> Optional.of(new Evaluation(reduction, run, point).searching(searches)));
        return latest.orElseThrow().after(passes, witness);
    }

    /** Returns the bound that the last quick test proved, if that was the chosen certificate's own. It holds for any later point. */
    Optional<Bound> proof() {
        return proof;
    }
}
