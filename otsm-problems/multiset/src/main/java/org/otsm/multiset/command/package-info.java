/**
 * From a command line to an analysis: {@code Sources} opens its files as blocks, and its options become the settings of a {@link org.otsm.multiset.Multiset}.
 */
package org.otsm.multiset.command;
