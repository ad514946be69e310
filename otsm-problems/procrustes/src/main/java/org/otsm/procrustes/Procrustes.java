package org.otsm.procrustes;

import org.otsm.api.Problem;
import org.otsm.api.spi.Session;

/**
 * Procrustes analysis: moves each centred specimen Xᵢ to Yᵢ = bᵢXᵢOᵢ so that Σ‖Yᵢ − M‖² about their mean M is least.
 * The trace sum has Sᵢⱼ = bᵢbⱼXᵢ′Xⱼ for i ≠ j, which is never formed. Of exactly two specimens, the second is moved onto
 * the first. Immutable: each setting returns a changed copy.
 */
public final class Procrustes implements Problem<ProcrustesResult> {
    /** How the scales bᵢ are chosen. */
    public enum Scale {
        /** All are 1. */
        NONE,
        /** Every specimen gets centroid size 1. */
        UNIT,
        /** They are fitted, with Σ‖Yᵢ‖² kept at Σ‖Xᵢ‖² (Gower 1975). Of two specimens, only the second is scaled. */
        OPTIMAL
    }

    /** What is done with a missing landmark. */
    public enum Missing {
        /** It is an error. */
        FAIL,
        /** Its specimen is left out. */
        DROP_SPECIMEN,
        /** It is left out of every specimen. */
        DROP_LANDMARK,
        /** It is taken from the mean shape, fitted to the specimen's other landmarks. */
        ESTIMATE
    }

    private final Landmarks landmarks;
    private final Scale scale;
    private final boolean reflect;
    private final Missing missing;

    private Procrustes(Landmarks landmarks, Scale scale, boolean reflect, Missing missing) {
        this.landmarks = landmarks;
        this.scale = scale;
        this.reflect = reflect;
        this.missing = missing;
    }

    /** Returns the analysis by translations and rotations alone. */
    public static Procrustes of(Landmarks landmarks) {
        return new Procrustes(landmarks, Scale.NONE, false, Missing.FAIL);
    }

    /** Sets how the specimens are scaled. */
    public Procrustes scale(Scale rule) {
        return new Procrustes(landmarks, rule, reflect, missing);
    }

    /** Sets whether specimens may be reflected. */
    public Procrustes reflect(boolean allowed) {
        return new Procrustes(landmarks, scale, allowed, missing);
    }

    /** Sets what is done with missing landmarks. By default they are an error. */
    public Procrustes missing(Missing rule) {
        return new Procrustes(landmarks, scale, reflect, rule);
    }

    @Override
    public ProcrustesResult solve(Session session) {
        Fitting fitting = new Fitting(scale, reflect, session);
        Completion completion = new Completion(landmarks, fitting);
        return new Superimposition(completion.under(missing, completion::meanShape), fitting)
                .run(missing == Missing.ESTIMATE && !landmarks.isComplete());
    }
}
