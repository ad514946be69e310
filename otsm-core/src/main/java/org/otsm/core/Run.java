package org.otsm.core;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Session;
import org.otsm.api.spi.Solver;
import org.otsm.api.spi.SparseCholesky;
import org.otsm.api.spi.Start;
import org.otsm.core.check.ManifoldCheck;
import org.otsm.core.check.OperatorCheck;
import org.otsm.core.check.StartCheck;
import org.otsm.core.manifold.BuiltIn;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.BlockLanczos;
import org.otsm.core.numeric.Jacobi;
import org.otsm.core.numeric.Products;
import org.otsm.core.operator.DenseOperator;
import org.otsm.core.operator.FactoredOperator;
import org.otsm.core.operator.SparseOperator;
import org.otsm.core.reduction.Reduction;
import org.otsm.core.solver.AutoSolver;
import org.otsm.core.sparse.Orders;

/** One call of {@link Otsm#solve}: the services that its plugins get, and the way from a problem to a solution. */
final class Run implements Session {
    private static final String NO_CERTIFICATE = "none";

    /** Up to this order Jacobi's method is quicker than a call of the backend. */
    private static final int TINY = 5;

    private static final int USUAL_PASSES = 10;

    private final Plugins plugins;
    private final Backends backends;
    private final Workers workers;
    private final SolveOptions options;
    private final Solver solver;
    private final Start start;
    private final Optional<Certificate> certificate;
    private final Stop stop;
    private final Orders orders = new Orders();
    private final Log log;
    private final Map<String, Manifold> manifolds = new ConcurrentHashMap<>();

    /** At a large rank the backend gets many jobs, none of which would repay loading it alone. This is their sum. */
    private final DoubleAccumulator cubicWork = new DoubleAccumulator(Math::max, 0);

    /** What a run has to tell, shared with its solutions so that later warnings reach them too. */
    static final class Log {
        final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
        final Set<String> backends = new ConcurrentSkipListSet<>();
    }

    /** Looks up every name at once, so that a misspelt one fails before any file is read. */
    Run(Plugins plugins, Backends backends, Workers workers, SolveOptions options) {
        this(plugins, backends, workers, options, new Stop(options), new Log());
    }

    private Run(Plugins plugins, Backends backends, Workers workers, SolveOptions options, Stop stop, Log log) {
        this.plugins = plugins;
        this.backends = backends;
        this.workers = workers;
        this.options = options;
        this.stop = stop;
        this.log = log;
        solver = plugins.require(Solver.class, options.solver());
        start = plugins.require(Start.class, options.start());
        certificate = options.certificate().equals(NO_CERTIFICATE)
                ? Optional.empty()
                : Optional.of(plugins.require(Certificate.class, options.certificate(), NO_CERTIFICATE));
        if (backends.named(options.backend()).isPresent()) {
            log.backends.add(backends.choose(options.backend(), 0, this::warn).name());
        }
    }

    @Override
    public Session with(SolveOptions other) {
        return new Run(plugins, backends, workers, other, stop, log);
    }

    @Override
    public Solution solve(TraceSum posed) {
        backends.lost().forEach(this::warn);
        expectWork(posed);
        Projection projection = Projection.onto(posed);
        ManifoldCheck.probe(posed, this);
        OperatorCheck.run(posed.operator(), this);
        Reduction reduction = new Reduction(posed, this);
        TraceSum sum = reduction.sum();
        certificate.ifPresent(chosen -> chosen.requireSuitable(sum));
        Optional<Matrix> given = options.point().map(reduction::reduce);
        ProofSearch searches = new ProofSearch(reduction, this);
        Judge judge = new Judge(reduction, this, certificate, searches);
        stop.holdAnswer(false);
        if (options.isCheckOnly()) {
            return judge.check(given.orElseThrow());
        }
        SolverCall call = new SolverCall(
                reduction,
                this,
                () -> projection.apply(given.orElseGet(() -> StartCheck.propose(start, sum, this))),
                certificate,
                searches);
        Matrix point = call.run(solver);
        stop.holdAnswer(true);
        if (!projection.contains(point)) {
            throw new IllegalStateException("the solver \"" + solver.name() + "\" returned a point off the manifold");
        }
        ManifoldCheck.require(sum, point);
        return judge.conclude(point, solver.name(), call);
    }

    @Override
    public Matrix explore(TraceSum sum) {
        expectWork(sum);
        return AutoSolver.explore(sum, this);
    }

    private void expectWork(TraceSum sum) {
        if (Products.isLarge(sum.rank())) {
            double projections = 20.0 * sum.blocks().dimension() * sum.rank() * sum.rank();
            cubicWork.accumulate(USUAL_PASSES * (2 * sum.operator().productCost() * sum.rank() + projections));
        }
    }

    Stop stop() {
        return stop;
    }

    Log log() {
        return log;
    }

    @Override
    public Manifold manifold(String name) {
        return manifolds.computeIfAbsent(name, unused -> {
            Manifold found = plugins.require(Manifold.class, name);
            return found instanceof BuiltIn own ? own.within(this) : found;
        });
    }

    @Override
    public Operator denseOperator(Blocks blocks, Matrix symmetric, boolean keepDiagonal) {
        return new DenseOperator(blocks, symmetric, keepDiagonal, this);
    }

    @Override
    public Operator factoredOperator(Blocks blocks, Matrix factor, boolean keepDiagonal) {
        return new FactoredOperator(blocks, factor, keepDiagonal, this);
    }

    @Override
    public Operator sparseOperator(SparseBlocks matrix, boolean keepDiagonal) {
        return new SparseOperator(matrix, i -> keepDiagonal ? matrix.diagonalBlock(i) : Optional.empty(), this);
    }

    @Override
    public Optional<SparseCholesky> sparseCholesky(SparseBlocks matrix) {
        return orders.of(matrix, this);
    }

    @Override
    public SolveOptions options() {
        return options;
    }

    @Override
    public Backend backend(double operations) {
        Backend backend = backends.choose(options.backend(), Math.max(operations, cubicWork.get()), this::warn);
        log.backends.add(backend.name());
        return operations < StoppableBackend.LONG_CALL ? backend : new StoppableBackend(backend, stop);
    }

    @Override
    public Eigen eigen(MatrixView symmetric) {
        return symmetric.rows() <= TINY
                ? Jacobi.eigen(symmetric)
                : backend(10 * Math.pow(symmetric.rows(), 3)).eigen(symmetric);
    }

    @Override
    public Eigen largestEigen(LinearMap map, MatrixView guess, double tolerance) {
        return BlockLanczos.largest(map, guess, tolerance, this);
    }

    @Override
    public RandomGenerator random(String purpose) {
        long state = options.seed();
        for (int k = 0; k < purpose.length(); k++) {
            state = new SplittableRandom(state).nextLong() + purpose.charAt(k);
        }
        return new SplittableRandom(state);
    }

    @Override
    public int threads() {
        return workers.count();
    }

    @Override
    public void parallel(int count, IntConsumer task) {
        workers.parallel(count, task);
    }

    @Override
    public boolean shouldStop() {
        return stop.reason().isPresent();
    }

    @Override
    public void step(String task, long done, long total) {
        stop.reach(task);
        options.progress().step(task, done, total);
    }

    @Override
    public void warn(String message) {
        if (log.warnings.addIfAbsent(message)) {
            options.progress().warning(message);
        }
    }
}
