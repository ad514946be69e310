package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.Moments;

/** One trace sum: the prepared blocks, their coupling, and the way from a point back to weights. */
public final class Step {
    final Variables variables;
    final Moments moments;
    final Recipe recipe;
    final List<PreparedBlock> prepared = new ArrayList<>();
    final Coupling coupling;

    /** Tells the listener of each block that it begins. */
    Step(Variables variables, Moments moments, Recipe recipe, Session session, IntConsumer listener) {
        this.variables = variables;
        this.moments = moments;
        this.recipe = recipe;
        for (int i = 0; i < variables.blocks().count(); i++) {
            listener.accept(i);
            prepared.add(new PreparedBlock(i, variables.blocks(), moments, recipe, session));
        }
        coupling = new Coupling(variables, prepared, recipe.design(), recipe.stepRank(), session);
    }

    /** Returns the first step of a fit. */
    public static Step of(Variables variables, Moments moments, Recipe recipe, Session session) {
        return new Step(variables, moments, recipe, session, block -> {});
    }

    /** Returns the problem without any sparsity. Every component is read, and one variable in large units can make all but the first a vanishing part of f. */
    TraceSum posed() {
        Scaling scaling = recipe.scaling();
        return coupling.of(moments)
                .withQuantity(Quantity.smallestComponent()
                        .withUsualSize(prepared.stream()
                                .mapToDouble(PreparedBlock::lastComponentSize)
                                .filter(size -> size > 0)
                                .min()
                                .orElse(0))
                        .withCure(!scaling.scale() ? "use --scale" : scaling.center() ? "" : "centre the variables"));
    }

    /** Solves and certifies. */
    Solution solve(Session session) {
        return recipe.isSparse() ? new SparseSearch(this, session).solve() : session.solve(posed());
    }

    /** Returns a stationary point with no proof, in the user's coordinates, with its components in descending order. */
    Matrix explore(Session session) {
        TraceSum sum = coupling.of(moments);
        Matrix point = session.explore(sum);
        Matrix ordered = coupling.lift(
                sum.rank() == 1
                        ? point
                        : point.times(session.eigen(point.transposeTimes(sum.gradient(point))
                                        .symmetricPart())
                                .vectors()));
        return recipe.isSparse() ? new SparseSearch(this, session).explore(ordered) : ordered;
    }

    /** Returns A, the samples in the coordinates of S. */
    public Matrix data(Dataset dataset) {
        return coupling.data(dataset);
    }

    /** Returns the blocks of A. */
    public Blocks solvedBlocks() {
        return coupling.reducedBlocks();
    }

    /** Returns the problem of other samples in the coordinates of S. */
    public TraceSum posed(Matrix data, int rank) {
        return coupling.of(data, rank);
    }

    /** Returns the weights of a point, stacked. */
    Matrix weights(Matrix point) {
        return Matrix.stacked(IntStream.range(0, prepared.size())
                .mapToObj(i -> prepared.get(i).weights(variables.blocks().rowsOf(point, i)))
                .toList());
    }

    /** Returns the model with this step's standardization, and with stacked weights. */
    Model model(Matrix weights) {
        Blocks blocks = variables.blocks();
        return new Model(IntStream.range(0, blocks.count())
                .mapToObj(i -> new Model.Part(
                        blocks.name(i),
                        variables.of(i),
                        IntStream.range(blocks.start(i), blocks.end(i))
                                .mapToDouble(moments::mean)
                                .toArray(),
                        prepared.get(i).centers(),
                        prepared.get(i).scales(),
                        blocks.rowsOf(weights, i)))
                .toList());
    }
}
