/** From a feasible point to a stationary one: the sweep, its extrapolation, trust regions, and the relaxation. */
package org.otsm.core.ascent;
