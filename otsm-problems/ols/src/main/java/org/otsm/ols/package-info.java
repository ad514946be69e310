/**
 * Orthogonal least squares. Matched tables become cross-products, those give a first fit and the trace sum, and its solution gives the residuals.
 */
package org.otsm.ols;
