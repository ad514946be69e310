/**
 * Cryo-EM. Files become {@link org.otsm.cryoem.Particles}, or a {@link org.otsm.cryoem.SimulationPlan} makes images. From there
 * {@link org.otsm.cryoem.Detection}, {@link org.otsm.cryoem.CommonLines} and {@link org.otsm.cryoem.Orientations} are the paper's method, and
 * {@link org.otsm.cryoem.AbInitio} goes on to a map, through the packages {@code prepare}, {@code lines} and {@code refine}.
 */
package org.otsm.cryoem;
