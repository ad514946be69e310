/**
 * The command line. {@code Cli} finds a plugin in the {@code Catalogue}, {@code Parser} reads its arguments, and an {@code Invocation} runs it under a
 * {@code Supervisor}. Its report goes to the {@code Terminal} and the {@code OutputFolder}.
 */
package org.otsm.cli;
