package org.otsm.core.solver;

import org.otsm.api.linalg.Matrix;

/** Where a piece of work left off, and whether that was by converging. */
record Iterate(Matrix point, double objective, boolean converged) {}
