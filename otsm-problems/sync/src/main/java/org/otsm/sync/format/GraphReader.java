package org.otsm.sync.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.sync.PoseGraph;

/**
 * Reads a graph from g2o files and tables of edges, which it tells apart by their content. Settings change it, so it serves one thread.
 *
 * @since 0.2.0
 */
public final class GraphReader {
    /** Where the edges' weights come from. */
    public enum Weights {
        /** All are 1. */
        UNIT,
        /** From g2o's information matrices, as in SE-Sync; and from a table's column of weights. */
        INFORMATION
    }

    /** How a table's columns after the two nodes give a rotation. One more column is the weight. */
    public enum Form {
        /** An angle in radians. */
        RADIANS,
        /** An angle in degrees. */
        DEGREES,
        /** A quaternion with its real part last, as in g2o. */
        XYZW,
        /** A quaternion with its real part first. */
        WXYZ,
        /** Four or nine entries, by rows. */
        MATRIX
    }

    private final Inputs inputs;
    private final Consumer<String> warnings;
    private Optional<Weights> weights = Optional.empty();
    private Optional<Form> form = Optional.empty();
    private boolean skipUnknown;

    /** Takes the readers of files, and a sink for what was assumed or passed over. */
    public GraphReader(Inputs inputs, Consumer<String> warnings) {
        this.inputs = inputs;
        this.warnings = warnings;
    }

    /** Chooses the weights. By default a g2o file's are 1, and a table's are those of its column, if it has one. */
    public GraphReader weights(Weights chosen) {
        weights = Optional.of(chosen);
        return this;
    }

    /** Says how tables give their rotations, where their headers do not. */
    public GraphReader form(Form given) {
        form = Optional.of(given);
        return this;
    }

    /** Sets whether g2o records of other kinds, such as landmarks, are passed over with a warning, instead of refused. */
    public GraphReader skipUnknown(boolean skip) {
        skipUnknown = skip;
        return this;
    }

    /**
     * Reads files as one graph, in which equal ids are one node.
     *
     * @throws InputException with the line at fault
     */
    public PoseGraph read(List<Path> files) {
        if (files.isEmpty()) {
            throw new InputException("there is no input; give a g2o file, or a table of edges");
        }
        Collector graph = new Collector(warnings);
        for (Path file : files) {
            if (G2oFile.isOne(file, inputs)) {
                new G2oFile(file, graph, weights.equals(Optional.of(Weights.INFORMATION)), skipUnknown).read(inputs);
            } else {
                new EdgeTable(file, graph, weights, form).read(inputs);
            }
        }
        return graph.build(files);
    }
}
