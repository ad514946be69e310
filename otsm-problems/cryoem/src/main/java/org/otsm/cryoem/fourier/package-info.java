/**
 * Images and maps, and their Fourier transforms. A {@link org.otsm.cryoem.fourier.Picture} becomes a
 * {@link org.otsm.cryoem.fourier.Plane}, planes are merged by a {@link org.otsm.cryoem.fourier.Reconstruction} into a
 * {@link org.otsm.cryoem.fourier.Density}, and its {@link org.otsm.cryoem.fourier.Slices} are compared with the planes again.
 *
 * <p>The kernel is exp(−2πi q·x/L), with x along the columns and counted from the pixel ⌊L/2⌋. A frequency q is in cycles across the box.
 */
package org.otsm.cryoem.fourier;
