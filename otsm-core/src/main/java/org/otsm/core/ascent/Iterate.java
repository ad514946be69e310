package org.otsm.core.ascent;

import org.otsm.api.linalg.Matrix;

/** Where a piece of work left off, and whether that was by converging. */
public record Iterate(Matrix point, double objective, boolean converged) {}
