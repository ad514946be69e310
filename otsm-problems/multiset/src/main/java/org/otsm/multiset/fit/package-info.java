/** Preparing and coupling: from moments to a trace sum, and from its solution to the model that gives scores. */
package org.otsm.multiset.fit;
