/** Summaries: from a stream of samples to their moments, as the centred data or as cross-products, and the file that saves those. */
package org.otsm.multiset.summary;
