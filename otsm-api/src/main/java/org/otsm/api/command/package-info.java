/**
 * How a plugin becomes a subcommand. It declares its options, is given {@link org.otsm.api.command.Arguments}, reads their files through
 * {@link org.otsm.api.command.Inputs}, and returns a problem or a report.
 */
package org.otsm.api.command;
