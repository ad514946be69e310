/**
 * From rough poses to a map. A {@link org.otsm.cryoem.refine.Refinement} has each image matched against the projections of a map of other images,
 * round after round. {@link org.otsm.cryoem.refine.Maps} then merges the images that fit, and {@link org.otsm.cryoem.refine.Symmetry} names
 * the rotations that leave the map as it is. No certificate covers any of this.
 */
package org.otsm.cryoem.refine;
