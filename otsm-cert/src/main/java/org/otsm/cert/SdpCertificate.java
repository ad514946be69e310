package org.otsm.cert;

import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Certificate;

/** The bound of the semidefinite relaxation, solved to the end: the lowest that any witness gives. */
public final class SdpCertificate implements RefutingCertificate {
    static final String NAME = "sdp";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "The semidefinite relaxation, solved to the end";
    }

    @Override
    public Certificate quickTest() {
        return new AutoCertificate();
    }

    @Override
    public Optional<Bound> bound(Candidate candidate) {
        Witness witness = candidate.relax(Candidate.Effort.FULL).orElseGet(() -> WzlCertificate.witness(candidate));
        WitnessCheck check = new WitnessCheck(NAME, candidate, witness);
        return check.close().or(check::bound);
    }
}
