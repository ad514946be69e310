package org.otsm.api.command;

import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Result;

/**
 * Gives a {@link Problem} a subcommand, with all options of solving, certifying and output. Its name becomes the
 * {@code problem} of the result document.
 */
public interface ProblemType extends Command {
    /**
     * Returns the problem that the arguments describe. It may keep them, and read its files while it is solved.
     *
     * @throws InputException if they describe none
     */
    Problem<? extends Result> create(Arguments arguments);
}
