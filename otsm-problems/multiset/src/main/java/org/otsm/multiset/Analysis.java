package org.otsm.multiset;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.spi.Session;

/** One run of a {@link Multiset}: read, prepare, solve, and read the answer back. */
final class Analysis {
    private final Settings settings;
    private final Session session;
    private final Dataset dataset;
    private final Blocks blocks;

    Analysis(Settings settings, Session session) {
        this.settings = settings;
        this.session = session;
        dataset = settings.reader.apply(settings, session);
        blocks = dataset.variables().blocks();
    }

    MultisetResult run() {
        Moments moments = dataset.moments();
        Footprint.require(blocks, moments.count(), moments instanceof CentredData, settings, 0, session);
        Matrix design = Design.of(settings, dataset.variables(), session);
        List<PreparedBlock> prepared = new ArrayList<>();
        for (int i = 0; i < blocks.count(); i++) {
            session.step("preparing blocks", i, blocks.count());
            prepared.add(new PreparedBlock(i, dataset, settings, session));
            warnOfRank(i, prepared.get(i));
        }
        warnOfConstants();
        session.step("forming S", 0, 0);
        Coupling coupling = new Coupling(dataset.variables(), prepared, design, settings.rank, session);
        Solution solution = session.solve(coupling.of(dataset.moments()).withQuantity(smallestComponent(prepared)));

        List<ScoringModel.Part> parts = new ArrayList<>();
        for (int i = 0; i < blocks.count(); i++) {
            PreparedBlock block = prepared.get(i);
            double[] means = IntStream.range(blocks.start(i), blocks.end(i))
                    .mapToDouble(dataset.moments()::mean)
                    .toArray();
            parts.add(new ScoringModel.Part(
                    blocks.name(i),
                    dataset.variables().of(i),
                    means,
                    block.centers(),
                    block.scales(),
                    block.weights(solution.block(i))));
        }
        Optional<PermutationTest> test =
                settings.permutations == 0 || session.options().claim().isPresent()
                        ? Optional.empty()
                        : Optional.of(PermutationTest.run(
                                settings.permutations, coupling, coupling.data(dataset), new Strata(dataset), session));
        ScoringModel model = new ScoringModel(parts);
        return new MultisetResult(solution, settings, dataset, model, new Components(model, dataset, design), test);
    }

    /** Every component is read, and one variable in large units can make all but the first a vanishing part of f. */
    private Quantity smallestComponent(List<PreparedBlock> prepared) {
        return Quantity.smallestComponent()
                .withUsualSize(prepared.stream()
                        .mapToDouble(PreparedBlock::lastComponentSize)
                        .filter(size -> size > 0)
                        .min()
                        .orElse(0))
                .withCure(!settings.scale ? "use --scale" : settings.center ? "" : "centre the variables");
    }

    private void warnOfRank(int index, PreparedBlock block) {
        String name = blocks.name(index);
        int size = blocks.size(index);
        long samples = dataset.moments().count();
        int rank = block.whitening().map(Whitening::rank).orElse(block.size());
        if (settings.tau(name) == 0 && (size >= samples || rank >= samples - 1)) {
            session.warn(
                    name + " has " + size + " variables on " + samples
                            + " samples, so with tau = 0 it can reproduce any scores, and its correlation is trivially 1; use a tau above 0");
        } else if (rank < block.size()) {
            session.warn("the variables of " + name + " are collinear, with rank " + rank + " of " + size
                    + "; the weights are the shortest that give these scores");
        }
        if (Math.min(rank, samples - (settings.center ? 1 : 0)) < settings.rank) {
            session.warn(name + " spans fewer dimensions than the " + settings.rank
                    + " components, so some are arbitrary; lower the rank");
        }
    }

    private void warnOfConstants() {
        List<String> constant = IntStream.range(0, blocks.dimension())
                .filter(j -> settings.center && dataset.moments().squares(j) == 0)
                .mapToObj(dataset.variables()::describe)
                .toList();
        if (!constant.isEmpty()) {
            session.warn("constant variables add nothing to the scores: " + Report.some(constant));
        }
    }
}
