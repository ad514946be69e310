/**
 * Cholesky's factorization by blocks. {@code MinimumDegree} orders the graph of the blocks, {@code Fronts} finds the factor's
 * structure, {@code Multifrontal} computes it, and a {@code SparseFactor} solves with it.
 */
package org.otsm.core.sparse;
