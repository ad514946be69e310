/** From coordinates to coordinates: the thin-plate spline, and one specimen's slide. It knows nothing of files or analyses. */
package org.otsm.procrustes.geometry;
