/**
 * From a start to the best point found. Each solver decides which ascents to try, and {@code AutoSolver} goes on, within a {@code Budget}, while no proof closes.
 */
package org.otsm.core.solver;
