package org.otsm.core;

import java.util.Optional;
import org.otsm.api.Progress;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;
import org.otsm.api.spi.Candidate;
import org.otsm.core.ascent.Iterate;
import org.otsm.core.ascent.Passes;
import org.otsm.core.cover.CoverSearch;
import org.otsm.core.cover.Meter;
import org.otsm.core.reduction.Reduction;
import org.otsm.core.solver.Budget;

/** The searches for a covering in one solve: how hard each tries, and what they have met. Neither is made twice for a point. */
final class ProofSearch {

    private static final long BOUNDED_BOXES = 20_000;
    private static final CoverSearch.Reach BOUNDED = new CoverSearch.Reach(4, 2e8, false);
    private static final CoverSearch.Reach FULL =
            new CoverSearch.Reach(Covering.MOST_DIMENSIONS, Double.POSITIVE_INFINITY, true);

    private final Reduction reduction;
    private final Run run;
    private Optional<CoverSearch.Outcome> bounded = Optional.empty();
    private double boundedUpTo = Double.NEGATIVE_INFINITY;
    private Optional<CoverSearch.Outcome> full = Optional.empty();

    ProofSearch(Reduction reduction, Run run) {
        this.reduction = reduction;
        this.run = run;
    }

    /** Returns what a bounded effort from a point ends with, or has ended with from one as good. */
    Optional<CoverSearch.Outcome> bounded(Evaluation from, Passes passes) {
        long most = Budget.of(reduction.sum(), run).covering();
        if (most > 0
                && from.objective() > boundedUpTo + from.margin()
                && passes.mayContinue()
                && Stationarity.holds(from, Math.sqrt(run.options().tolerance()))) {
            bounded = Optional.of(search(from, new Meter(passes, most, BOUNDED_BOXES, new Progress() {}), BOUNDED));
            boundedUpTo = reduction.sum().objective(bounded.get().point());
        }
        return bounded;
    }

    Optional<Covering> offered() {
        return bounded.flatMap(CoverSearch.Outcome::covering);
    }

    Optional<Covering> cover(Evaluation from, Candidate.Effort effort) {
        Passes passes = Passes.untilStopped(run);
        if (effort == Candidate.Effort.BOUNDED) {
            return bounded(from, passes).flatMap(CoverSearch.Outcome::covering);
        }
        if (full.isEmpty()) {
            SolveOptions options = run.options();
            full = Optional.of(search(
                    from, new Meter(passes, options.exactPasses(), options.exactBoxes(), options.progress()), FULL));
        }
        return full.flatMap(CoverSearch.Outcome::covering);
    }

    private CoverSearch.Outcome search(Evaluation from, Meter meter, CoverSearch.Reach reach) {
        Iterate start = new Iterate(from.point(), from.objective(), true);
        return new CoverSearch(
                        reduction.sum(),
                        run,
                        start,
                        point -> point.equals(from.point())
                                ? from.margin()
                                : new Evaluation(reduction, run, point).margin(),
                        meter,
                        reach)
                .run();
    }

    /** Returns the point with which a full search ended. */
    Optional<Matrix> answer() {
        return full.map(CoverSearch.Outcome::point);
    }

    /** Returns the best point that any search has met. */
    Optional<Matrix> best() {
        return full.or(() -> bounded).map(CoverSearch.Outcome::point);
    }

    /** Returns a sentence on why a full search proved nothing. */
    Optional<String> obstacle() {
        return full.flatMap(CoverSearch.Outcome::obstacle)
                .map(reason -> "the exact search did not close the gap: " + reason);
    }
}
