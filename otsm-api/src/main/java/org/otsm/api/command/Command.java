package org.otsm.api.command;

import java.util.List;
import org.otsm.api.spi.Plugin;

/** A subcommand. Its help and its parsing follow from what it declares here. */
public interface Command extends Plugin {
    /** Returns what the files on the command line are, in one line. */
    String inputs();

    /** Returns its own options. Their names must differ from those that every subcommand had in 0.1.0; later ones give way. */
    default List<Option<?>> options() {
        return List.of();
    }
}
