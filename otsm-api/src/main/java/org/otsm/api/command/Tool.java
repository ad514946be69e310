package org.otsm.api.command;

import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.spi.Session;

/** A subcommand that certifies nothing, such as one that applies a saved result to new data. */
public interface Tool extends Command {
    /**
     * Does the work.
     *
     * @throws InputException if the arguments or files are at fault
     */
    Report run(Arguments arguments, Session session);
}
