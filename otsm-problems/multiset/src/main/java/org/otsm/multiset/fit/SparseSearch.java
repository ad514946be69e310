package org.otsm.multiset.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/** The sparse weights of one step: the best of many ascents, from the dense answer and from seeded random starts. */
final class SparseSearch {
    /** The best optimum of the reference cases is reached from one start in ten, or more. */
    private static final int RESTARTS = 200;

    /** For a resample or a fold. */
    private static final int FEW_RESTARTS = 20;

    private final Step step;
    private final Session session;
    private final Coupling coupling;
    private final TraceSum sum;

    private record End(Matrix point, double objective) {}

    SparseSearch(Step step, Session session) {
        this.step = step;
        this.session = session;
        List<Double> sparsities = step.recipe.sparsities();
        coupling = new Coupling(
                step.variables,
                IntStream.range(0, sparsities.size())
                        .mapToObj(i -> sparsities.get(i) < 1
                                ? step.prepared.get(i).unreduced(step.moments)
                                : step.prepared.get(i))
                        .toList(),
                step.recipe.design(),
                1,
                session);
        sum = coupling.on(
                sparsities.stream()
                        .map(s -> s < 1 ? new SparseSphere(s) : session.manifold("stiefel"))
                        .toList(),
                step.moments);
    }

    /** Solves and certifies the dense problem for its bound, which holds on every subset of its sphere. */
    Solution solve() {
        SolveOptions options = session.options();
        Session pointless = session.with(options.withStart(options.start()));
        Solution dense = pointless.solve(step.posed());
        if (options.isCheckOnly()) {
            Solution checked = judge(options.point().orElseThrow());
            boolean reachesDense = checked.verdict() != Verdict.INFEASIBLE && isSparseEnough(dense.point());
            return reachesDense ? session.solve(step.posed()) : Combined.ofSparse(checked, dense, "", true);
        }
        if (dense.verdict() == Verdict.GLOBAL_OPTIMUM && isSparseEnough(dense.point())) {
            return dense.qualified(
                    "The optimum of the dense problem meets the bounds on sparsity, so they select nothing.");
        }
        List<End> ends = climb(
                Stream.concat(Stream.of(dense.point()), options.point().stream())
                        .toList(),
                RESTARTS,
                true);
        End best = best(ends);
        long reached = ends.stream()
                .filter(end -> end.objective() >= best.objective() - sum.margin(best.objective(), 1e-7))
                .count();
        return Combined.ofSparse(
                judge(signed(coupling.lift(best.point()))),
                dense,
                ": the best of " + ends.size() + " starts, of which " + reached + " reached it",
                false);
    }

    /** Returns a good point quickly, given one of the dense problem. */
    Matrix explore(Matrix dense) {
        return coupling.lift(best(climb(List.of(dense), FEW_RESTARTS, false)).point());
    }

    private Solution judge(Matrix point) {
        return session.with(session.options().withCertificate("none").withCheckedPoint(point))
                .solve(sum);
    }

    private boolean isSparseEnough(Matrix point) {
        Blocks blocks = step.variables.blocks();
        return IntStream.range(0, blocks.count())
                .allMatch(i -> !(sum.manifold(i) instanceof SparseSphere sphere)
                        || IntStream.range(blocks.start(i), blocks.end(i))
                                        .mapToDouble(j -> Math.abs(point.get(j, 0)))
                                        .sum()
                                <= sphere.bound(blocks.size(i)));
    }

    private List<End> climb(List<Matrix> given, int restarts, boolean shown) {
        Map<Integer, End> ends = new ConcurrentSkipListMap<>();
        session.parallel(given.size() + restarts, k -> {
            if (k < given.size() || !session.shouldStop()) {
                RandomGenerator random = session.random("sparse start " + k);
                Matrix point = session.explore(sum.withStart(
                        k < given.size()
                                ? coupling.reduce(given.get(k))
                                : Matrix.of(sum.blocks().dimension(), 1, (i, j) -> random.nextGaussian())));
                ends.put(k, new End(point, sum.objective(point)));
                if (shown) {
                    session.options().progress().step("restarting", ends.size(), (long) given.size() + restarts);
                }
            }
        });
        return List.copyOf(ends.values());
    }

    private static End best(List<End> ends) {
        return Collections.max(ends, Comparator.comparingDouble(End::objective));
    }

    /** The rule of dense answers: the sum of the cubes is positive. Adding to zeros keeps them from turning negative. */
    private static Matrix signed(Matrix point) {
        double cubes = IntStream.range(0, point.rows())
                .mapToDouble(j -> Math.pow(point.get(j, 0), 3))
                .sum();
        return Matrix.zeros(point.rows(), 1).plus(cubes < 0 ? -1 : 1, point);
    }
}
