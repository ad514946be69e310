package org.otsm.cert;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.otsm.api.Bound;
import org.otsm.api.model.Covering;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Candidate;

/** The paper's certificate; and if a gap remains, the lowest of its bound, a closed form, and bounded efforts on the relaxation and on a covering. */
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
    public boolean takesCoverings() {
        return true;
    }

    /** A solver offers a witness during its search only when it expects that one to close. */
    @Override
    public Optional<Bound> attempt(Candidate candidate) {
        return closing(candidate, candidate.offeredCovering())
                .or(() -> candidate
                        .offeredWitness()
                        .flatMap(witness -> new WitnessCheck(SdpCertificate.NAME, candidate, witness).bound())
                        .filter(candidate::isMetBy))
                .or(() -> WzlCertificate.check(candidate).close())
                .or(() -> candidate.sum().isEverywhere(Manifold.Kind.ROTATIONS)
                        ? closedForm(candidate)
                        : TriangleBound.of(candidate));
    }

    private static Optional<Bound> closing(Candidate candidate, Optional<Covering> covering) {
        return covering.flatMap(proof -> CoveringCheck.bound(candidate, proof)).filter(candidate::isMetBy);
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
                || (!candidate.isMetBy(best.get())
                        && paper.mayFallBelow(best.get().value()))) {
            best = lower(best, paper.bound());
        }
        if (best.isPresent() && !candidate.isMetBy(best.get())) {
            best = lower(best, closedForm(candidate));
        }
        return best.isEmpty() || candidate.isMetBy(best.get())
                ? best
                : lower(best, closing(candidate, candidate.cover(Candidate.Effort.BOUNDED)));
    }

    @Override
    public Optional<Bound> verify(Candidate candidate, Bound claim) {
        if (claim.covering().isPresent()) {
            return CoveringCheck.bound(candidate, claim.covering().get());
        }
        return claim.witness().isPresent()
                ? new WitnessCheck(
                                claim.certificate(), candidate, claim.witness().get())
                        .boundWithin(claim.value())
                : closedForm(candidate);
    }

    /** On SO(r) every witness bounds O(r), and stays open where a reflection fits better. But one pair of blocks has an exact bound, as some triangles have. */
    private static Optional<Bound> closedForm(Candidate candidate) {
        return candidate.sum().blocks().count() <= 2
                ? new TenBergeCertificate().bound(candidate)
                : TriangleBound.of(candidate);
    }

    static Optional<Bound> lower(Optional<Bound> first, Optional<Bound> second) {
        return Stream.concat(first.stream(), second.stream()).min(Comparator.comparingDouble(Bound::value));
    }
}
