/** Finds which residues of two structures are the same ones. It knows names alone, and no coordinates. */
package org.otsm.procrustes.pairing;
