/** Exact changes that make a problem easier to solve and to prove, and the way back from them to the one that was posed. */
package org.otsm.core.reduction;
