package org.otsm.cert;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.otsm.api.Bound;
import org.otsm.api.model.Covering;
import org.otsm.api.spi.Candidate;

/** The default certificate; and if a gap remains, the lower of its bound and that of a full search for a {@link Covering}. */
public final class ExactCertificate implements RefutingCertificate {
    private final AutoCertificate usual = new AutoCertificate();

    @Override
    public String name() {
        return CoveringCheck.NAME;
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "auto, then a search for a proof by cuts and boxes until its budget ends";
    }

    @Override
    public boolean takesCoverings() {
        return true;
    }

    @Override
    public Optional<Bound> attempt(Candidate candidate) {
        return usual.attempt(candidate);
    }

    /** The usual bound comes first, so that there is one whenever the search is stopped. */
    @Override
    public Optional<Bound> bound(Candidate candidate) {
        Optional<Bound> plain = usual.bound(candidate);
        if (plain.isEmpty() || candidate.isMetBy(plain.get())) {
            return plain;
        }
        try {
            return AutoCertificate.lower(
                    plain,
                    candidate
                            .cover(Candidate.Effort.FULL)
                            .flatMap(covering -> CoveringCheck.bound(candidate, covering)));
        } catch (CancellationException abandoned) {
            return plain;
        }
    }

    @Override
    public Optional<Bound> verify(Candidate candidate, Bound claim) {
        return usual.verify(candidate, claim);
    }
}
