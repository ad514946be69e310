/**
 * The search for a covering. From a stationary point comes a {@code Subspace}; the {@code CutMaker} fills a {@code CutPool};
 * and the {@code BoxSearch} halves boxes until a {@code BoxProgram} finds for each a mixture of cuts that is low enough. Nothing
 * here needs to be exact, since only the certificate's check gives a bound.
 */
package org.otsm.core.cover;
