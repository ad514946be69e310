/**
 * The portable backend. Large eigenvalue and singular value decompositions go to ojAlgo; products, Cholesky and QR are done here, where that is quicker.
 */
package org.otsm.linalg.ojalgo;
