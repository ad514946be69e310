/**
 * From a dense, factored or sparse S to what solvers and certificates ask of it: products, columns and sweeps.
 */
package org.otsm.core.operator;
