package org.otsm.api.spi;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;

/** A rule for the point from which a solver sets out, chosen with {@code --init}. */
public interface Start extends Plugin {
    /** Returns a finite D × r matrix. The framework projects each block onto its manifold. */
    Matrix propose(TraceSum sum, Context context);
}
