/**
 * What a plugin must do. A test extends the contract of its extension point and supplies the plugin, which is then tried on problems with known answers.
 */
package org.otsm.testkit;
