package org.otsm.cert;

import java.util.Optional;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Certificate;

/** A certificate that looks for {@link Counterexamples} where its bound stays open. */
interface RefutingCertificate extends Certificate {
    @Override
    default Optional<Counterexample> refute(Candidate candidate) {
        return Counterexamples.find(candidate);
    }
}
