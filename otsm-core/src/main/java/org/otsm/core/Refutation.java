package org.otsm.core;

import java.util.Optional;
import java.util.function.Function;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Certificate;
import org.otsm.core.manifold.Projection;

/**
 * A feasible point that is better than a candidate by more than its margin.
 *
 * @param objective f of the reduced problem there
 * @param source where it came from, as a phrase that follows "found by"
 */
record Refutation(Matrix point, double objective, String source) {
    /** Differences in f below this share are the rounding of its sums, however fine the margin is. */
    static final double ROUNDING = 1e-14;

    /** Asks a certificate for a better point, and checks that it is one. */
    static Optional<Refutation> of(Evaluation candidate, Certificate certificate) {
        if (candidate.rival().isPresent()) {
            return candidate.rival();
        }
        TraceSum sum = candidate.sum();
        double needed = Math.max(candidate.margin(), sum.margin(candidate.objective(), ROUNDING));
        Function<Certificate.Counterexample, Optional<Refutation>> checked = example -> {
            Matrix point = Projection.onto(sum).apply(example.point());
            return Optional.of(new Refutation(point, sum.objective(point), example.source()))
                    .filter(better -> better.objective() > candidate.objective() + needed);
        };
        return certificate
                .refute(candidate)
                .flatMap(checked)
                .or(() -> candidate
                        .met()
                        .map(point -> new Certificate.Counterexample(point, "the search for a proof"))
                        .flatMap(checked));
    }
}
