/** From a formula, facts and coordinates to the table of Procrustes ANOVA. */
package org.otsm.procrustes.anova;
