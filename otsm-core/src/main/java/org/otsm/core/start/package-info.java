/**
 * From a trace sum to its first point: the four starts of the paper, a random one, and the chordal one of sparse problems.
 */
package org.otsm.core.start;
