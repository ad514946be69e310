package org.otsm.io;

/** How one table is to be read. */
record Reading(ReadOptions options, Selection selection, Role role) {}
