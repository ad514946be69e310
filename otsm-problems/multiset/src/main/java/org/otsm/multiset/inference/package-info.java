/** Inference: fits of permuted, resampled and held-out samples, and the choice of τ. */
package org.otsm.multiset.inference;
