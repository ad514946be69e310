/** Starts, solvers and certificates, and the services that the framework hands to plugins. */
package org.otsm.api.spi;
