/**
 * Reads g2o files and tables of edges into a {@link org.otsm.sync.PoseGraph}.
 *
 * @since 0.2.0
 */
package org.otsm.sync.format;
