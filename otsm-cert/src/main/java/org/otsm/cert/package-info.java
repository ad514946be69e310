/**
 * The certificates. Each turns a candidate point into a witness, or is given a covering. {@code WitnessCheck} and {@code CoveringCheck} then prove a
 * bound from it, by the ceiling that suits S and with the allowances of {@code Rounding}. Nothing here trusts a solver.
 */
package org.otsm.cert;
