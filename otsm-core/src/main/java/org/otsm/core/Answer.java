package org.otsm.core;

import java.util.List;
import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.ProvedRange;
import org.otsm.api.Solution;
import org.otsm.api.StopReason;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;

/** The solution that a run returns. It holds no reference to S. */
record Answer(
        Blocks blocks, Matrix point, double objective, Judge.Finding finding, Effort effort, Gauge gauge, Run.Log log)
        implements Solution {
    /** What the solver did. */
    record Effort(String solver, long passes, StopReason stopReason) {}

    @Override
    public Verdict verdict() {
        return finding.verdict();
    }

    @Override
    public String explanation() {
        return finding.explanation();
    }

    @Override
    public Optional<Bound> bound() {
        return finding.bound();
    }

    @Override
    public Optional<ProvedRange> range() {
        return finding.range();
    }

    @Override
    public String solver() {
        return effort.solver();
    }

    @Override
    public long iterations() {
        return effort.passes();
    }

    @Override
    public StopReason stopReason() {
        return effort.stopReason();
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(log.warnings);
    }

    @Override
    public List<String> backends() {
        return List.copyOf(log.backends);
    }

    @Override
    public Solution rotated(Matrix rotation) {
        if (!gauge.allows(rotation)) {
            throw new IllegalArgumentException("the rotation " + rotation + " would take a block off its manifold");
        }
        return new Answer(blocks, point.times(rotation), objective, finding, effort, gauge, log);
    }

    @Override
    public Solution qualified(String sentence) {
        Judge.Finding longer = new Judge.Finding(verdict(), explanation() + " " + sentence, bound(), range());
        return new Answer(blocks, point, objective, longer, effort, gauge, log);
    }

    @Override
    public String toString() {
        return "f = " + objective + ". " + explanation();
    }
}
