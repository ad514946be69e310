package org.otsm.core;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.StopReason;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Embedding;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Session;
import org.otsm.api.spi.Solver;
import org.otsm.api.spi.Start;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.BlockLanczos;
import org.otsm.core.numeric.Jacobi;
import org.otsm.core.operator.AveragedOperator;
import org.otsm.core.operator.DenseOperator;
import org.otsm.core.operator.FactoredOperator;
import org.otsm.core.solver.AutoSolver;

/** One call of {@link Otsm#solve}: the services that its plugins get, and the way from a problem to a solution. */
final class Run implements Session {
    private static final String NO_CERTIFICATE = "none";

    /** Up to this order Jacobi's method is quicker than a call of the backend. */
    private static final int TINY = 10;

    private final Plugins plugins;
    private final Backends backends;
    private final Workers workers;
    private final SolveOptions options;
    private final Solver solver;
    private final Start start;
    private final Optional<Certificate> certificate;
    private final Thread caller = Thread.currentThread();
    private final long began = System.nanoTime();
    private final Log log = new Log();

    /** What a run has to tell, shared with its solutions so that later warnings reach them too. */
    static final class Log {
        final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
        final Set<String> backends = new ConcurrentSkipListSet<>();
    }

    /** Looks up every name at once, so that a misspelt one fails before any file is read. */
    Run(Plugins plugins, Backends backends, Workers workers, SolveOptions options) {
        this.plugins = plugins;
        this.backends = backends;
        this.workers = workers;
        this.options = options;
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
    public Solution solve(TraceSum posed) {
        Projection projection = Projection.onto(posed);
        TraceSum sum = averaged(posed);
        Optional<Matrix> given = options.point().map(point -> reduced(sum, point));
        Judge judge = new Judge(sum, this, certificate, log);
        if (options.isCheckOnly()) {
            return judge.check(given.orElseThrow(), posed);
        }
        Optional<Certificate> quickTest = certificate.flatMap(unused -> plugins.find(Certificate.class, "wzl"));
        SolverCall call = new SolverCall(
                sum, this, () -> projection.apply(given.orElseGet(() -> start.propose(sum, this))), quickTest);
        Matrix point = solver.solve(call);
        if (!projection.contains(point)) {
            throw new IllegalStateException("the solver \"" + solver.name() + "\" returned a point off the manifold");
        }
        return judge.conclude(point, solver.name(), call);
    }

    private static TraceSum averaged(TraceSum sum) {
        if (sum.rank() != 2
                || !sum.isEverywhere(Manifold.Kind.ROTATIONS)
                || sum.embedding().isPresent()) {
            return sum;
        }
        List<Manifold> manifolds =
                IntStream.range(0, sum.blocks().count()).mapToObj(sum::manifold).toList();
        TraceSum averaged =
                TraceSum.of(new AveragedOperator(sum.operator()), 2, manifolds).withScaleAtMost(sum.scale());
        return sum.start().map(averaged::withStart).orElse(averaged);
    }

    private static Matrix reduced(TraceSum sum, Matrix point) {
        int dimension =
                sum.embedding().map(Embedding::blocks).orElse(sum.blocks()).dimension();
        if (point.rows() != dimension || point.columns() != sum.rank()) {
            throw new InputException("the given point is " + point.rows() + " x " + point.columns()
                    + ", but this problem needs " + dimension + " x " + sum.rank()
                    + ": the blocks one below the other, with as many columns as the rank");
        }
        return sum.embedding().map(embedding -> embedding.reduce(point)).orElse(point);
    }

    @Override
    public Matrix explore(TraceSum sum) {
        return AutoSolver.explore(sum, this);
    }

    @Override
    public Manifold manifold(String name) {
        return plugins.require(Manifold.class, name);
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
    public SolveOptions options() {
        return options;
    }

    @Override
    public Backend backend(double operations) {
        Backend backend = backends.choose(options.backend(), operations, this::warn);
        log.backends.add(backend.name());
        return backend;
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
        return interruption().isPresent();
    }

    /** Returns why the run must end now, if it must. */
    Optional<StopReason> interruption() {
        if (isCancelled()) {
            return Optional.of(StopReason.INTERRUPTED);
        }
        Optional<Duration> limit = options.timeLimit();
        return limit.isPresent() && Duration.ofNanos(System.nanoTime() - began).compareTo(limit.get()) >= 0
                ? Optional.of(StopReason.TIME_LIMIT)
                : Optional.empty();
    }

    private boolean isCancelled() {
        return caller.isInterrupted() || options.isCancelled();
    }

    @Override
    public void step(String task, long done, long total) {
        if (isCancelled()) {
            throw new CancellationException("interrupted while " + task);
        }
        options.progress().step(task, done, total);
    }

    @Override
    public void warn(String message) {
        if (log.warnings.addIfAbsent(message)) {
            options.progress().warning(message);
        }
    }
}
