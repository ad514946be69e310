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

/** What a solver is handed, and what it leaves behind besides its point. */
final class SolverCall implements Search {
    private final TraceSum sum;
    private final Run run;
    private final Supplier<Matrix> startRule;
    private final Optional<Certificate> quickTest;
    private @Nullable Matrix start;
    private long passes;
    private StopReason stopReason = StopReason.CONVERGED;
    private Optional<Witness> witness = Optional.empty();
    private Optional<Evaluation> tested = Optional.empty();
    private Optional<Bound> proof = Optional.empty();

    SolverCall(TraceSum sum, Run run, Supplier<Matrix> startRule, Optional<Certificate> quickTest) {
        this.sum = sum;
        this.run = run;
        this.startRule = startRule;
        this.quickTest = quickTest;
    }

    @Override
    public TraceSum sum() {
        return sum;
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
        Optional<StopReason> limit =
                passes >= run.options().maxIterations() ? Optional.of(StopReason.MAX_ITERATIONS) : run.interruption();
        if (limit.isPresent()) {
            stopReason = limit.get();
        }
        return limit.isEmpty();
    }

    @Override
    public void countPass(double objective) {
        run.options().progress().pass(++passes, objective);
    }

    @Override
    public boolean isSettled(Matrix point) {
        if (quickTest.isEmpty()) {
            return true;
        }
        Evaluation candidate = new Evaluation(sum, run, point, passes, Optional.empty());
        tested = Optional.of(candidate);
        proof = quickTest.get().attempt(candidate).filter(candidate::isMetBy);
        return proof.isPresent();
    }

    @Override
    public void offer(Witness offered) {
        witness = Optional.of(offered);
    }

    long passes() {
        return passes;
    }

    StopReason stopReason() {
        return stopReason;
    }

    /** Returns the evaluation of the point that the solver returned, which the last quick test may have made already. */
    Evaluation evaluate(Matrix point) {
        return tested.filter(candidate -> witness.isEmpty() && candidate.point().equals(point))
                .orElseGet(() -> new Evaluation(sum, run, point, passes, witness));
    }

    /** Returns the bound that the last quick test proved. It bounds the problem, so it holds for any later point. */
    Optional<Bound> proof() {
        return proof;
    }
}
