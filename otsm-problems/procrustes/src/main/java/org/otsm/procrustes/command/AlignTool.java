package org.otsm.procrustes.command;

import java.nio.file.Path;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.Tool;
import org.otsm.api.spi.Session;
import org.otsm.procrustes.Template;

/** The subcommand {@code align}. */
public final class AlignTool implements Tool {
    @Override
    public String name() {
        return "align";
    }

    @Override
    public String description() {
        return "Align new specimens to the mean of a saved result of procrustes";
    }

    @Override
    public String inputs() {
        return "The saved result.json, then files of new specimens.";
    }

    @Override
    public List<Option<?>> options() {
        return LandmarkOptions.ALL;
    }

    @Override
    public Report run(Arguments arguments, Session session) {
        List<Path> files = arguments.files();
        if (files.size() < 2) {
            throw new InputException("give a saved result and new specimens, as in: otsm align result.json new.tps");
        }
        Template template = Template.read(arguments.inputs().json(files.get(0)));
        List<Path> specimens = files.subList(1, files.size());
        // A shape that was slid has the files' curves if it has more landmarks than they do without.
        boolean curves = template.slides()
                && LandmarkOptions.reader(arguments, false, warning -> {})
                                .read(specimens)
                                .names()
                                .size()
                        < template.landmarks().size();
        return template.align(
                        LandmarkOptions.reader(arguments, curves, session::warn).read(specimens),
                        LandmarkOptions.missing(arguments))
                .solve(session)
                .report();
    }
}
