/** From a mean shape and its changes to figures. It uses {@code geometry}. */
package org.otsm.procrustes.picture;
