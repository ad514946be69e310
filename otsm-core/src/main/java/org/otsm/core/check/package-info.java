/** Cheap tests of what the proofs assume about plugins. A failure names the plugin, before it can spoil a certificate. */
package org.otsm.core.check;
