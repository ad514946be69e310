/** How a plugin declares a subcommand, and reads the files named on its command line. */
package org.otsm.api.command;
