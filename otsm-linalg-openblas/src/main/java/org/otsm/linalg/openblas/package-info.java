/**
 * The native backend. Matrices are copied to native memory, handed to the routines of OpenBLAS, and copied back.
 */
package org.otsm.linalg.openblas;
