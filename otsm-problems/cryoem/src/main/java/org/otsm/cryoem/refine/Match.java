package org.otsm.cryoem.refine;

import org.otsm.cryoem.fourier.Pose;

/**
 * An image's pose, and how well it then fits.
 *
 * @param pose in the pixels of the prepared images
 * @param correlation with the projection of a map of other images; NaN before any was tried
 */
public record Match(Pose pose, double correlation) {}
