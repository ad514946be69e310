/**
 * What a run is made of. A start proposes a point, a solver improves it, and a certificate bounds that candidate. Each is handed the run's
 * {@link org.otsm.api.spi.Context}.
 */
package org.otsm.api.spi;
