/** Matrices, their decompositions, and the {@link org.otsm.api.linalg.Backend} that computes them. */
package org.otsm.api.linalg;
