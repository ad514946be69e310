/**
 * From any matrix to the nearest one with orthonormal columns. The built-in manifolds choose a polar factor for small, many or large blocks.
 */
package org.otsm.core.manifold;
