/**
 * Procrustes analysis: {@link org.otsm.procrustes.Landmarks} are completed, slid, superimposed, compared and reported, in that order. The
 * arithmetic that needs no such context lies below, in {@code geometry}, {@code anova}, {@code picture} and {@code pairing}; {@code format} and
 * {@code command} lie above.
 */
package org.otsm.procrustes;
