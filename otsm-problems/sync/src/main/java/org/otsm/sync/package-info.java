/**
 * Rotation averaging. A {@link org.otsm.sync.PoseGraph} is posed as a sparse trace sum by {@link org.otsm.sync.Synchronization},
 * perhaps without its false edges, and read back as a {@link org.otsm.sync.SyncResult}.
 *
 * @since 0.2.0
 */
package org.otsm.sync;
