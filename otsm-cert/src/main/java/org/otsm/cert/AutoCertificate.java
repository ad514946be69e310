package org.otsm.cert;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.otsm.api.Bound;
import org.otsm.api.spi.Candidate;

/** The paper's certificate; and if a gap remains, the lower of its bound and a bounded effort on the relaxation. */
public final class AutoCertificate implements RefutingCertificate {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "wzl, then a bounded effort on the relaxation if a gap remains";
    }

    @Override
    public Optional<Bound> bound(Candidate candidate) {
        WitnessCheck paper = WzlCertificate.check(candidate);
        // A solver offers a witness only after this test has failed, or when it has solved the relaxation anyway.
        Optional<Bound> closed = candidate.offeredWitness().isEmpty() ? paper.close() : Optional.empty();
        if (closed.isPresent()) {
            return closed;
        }
        Optional<Bound> best = candidate
                .offeredWitness()
                .or(() -> candidate.relax(Candidate.Effort.BOUNDED))
                .map(witness -> new WitnessCheck(SdpCertificate.NAME, candidate, witness))
                .flatMap(WitnessCheck::bound);
        if (best.isEmpty()
                || (isOpen(best.get(), candidate)
                        && paper.mayFallBelow(best.get().value()))) {
            best = lower(best, paper.bound());
        }
        // On SO(r) the relaxation is that of O(r), but one pair of blocks has an exact bound.
        if (candidate.sum().blocks().count() <= 2
                && best.filter(bound -> isOpen(bound, candidate)).isPresent()) {
            best = lower(best, new TenBergeCertificate().bound(candidate));
        }
        return best;
    }

    private static boolean isOpen(Bound bound, Candidate candidate) {
        return bound.value() - candidate.objective() > candidate.margin();
    }

    private static Optional<Bound> lower(Optional<Bound> first, Optional<Bound> second) {
        return Stream.concat(first.stream(), second.stream()).min(Comparator.comparingDouble(Bound::value));
    }
}
