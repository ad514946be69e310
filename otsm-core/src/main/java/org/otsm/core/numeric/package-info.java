/**
 * Eigenvalues, singular values and products that are too small, or too implicit, for a backend. They steer solvers.
 */
package org.otsm.core.numeric;
