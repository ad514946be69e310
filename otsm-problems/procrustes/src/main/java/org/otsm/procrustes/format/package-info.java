/**
 * From files to landmarks. {@link org.otsm.procrustes.format.LandmarkReader} tells each file's format from its content, has that format's class read it, and
 * pairs the points of all files.
 */
package org.otsm.procrustes.format;
