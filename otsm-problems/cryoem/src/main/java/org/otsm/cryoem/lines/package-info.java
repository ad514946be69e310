/**
 * Common lines of images that are off centre. A {@link org.otsm.cryoem.lines.LineSearch} finds
 * {@link org.otsm.cryoem.lines.ShiftedLines}, {@link org.otsm.cryoem.lines.Votes} weigh them for the trace sum, and with its rotations they
 * give {@link org.otsm.cryoem.lines.Origins}.
 */
package org.otsm.cryoem.lines;
