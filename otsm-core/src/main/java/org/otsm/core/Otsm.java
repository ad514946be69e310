package org.otsm.core;

import com.google.inject.Guice;
import com.google.inject.Module;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Backend;
import org.otsm.api.spi.Plugin;

/**
 * Solves and certifies problems. One instance is safe to share between threads, and each call gives the answer that it
 * would give alone.
 *
 * <pre>{@code
 * try (Otsm otsm = Otsm.create()) {
 *     Result result = otsm.solve(MaxDiff.of(genes, lipids).rank(2));
 * }
 * }</pre>
 */
public final class Otsm implements AutoCloseable {
    private final Plugins plugins;
    private final Backends backends;
    private final Workers workers;

    private Otsm(Builder builder) {
        plugins = new Plugins(builder.loaders, builder.plugins);
        workers = new Workers(builder.threads);
        backends = new Backends(plugins, builder.backend, workers);
    }

    /** Returns an instance that Guice wires from {@link OtsmModule} and the given bindings. */
    public static Otsm create(Module... bindings) {
        List<Module> modules = new ArrayList<>(List.of(bindings));
        modules.add(new OtsmModule());
        return Guice.createInjector(modules).getInstance(Otsm.class);
    }

    /** Returns a builder, for wiring by hand. It starts no injector. */
    public static Builder builder() {
        return new Builder();
    }

    /** Solves a problem with the default options. */
    public <R> R solve(Problem<R> problem) {
        return solve(problem, SolveOptions.defaults());
    }

    /**
     * Solves a problem. If the thread is interrupted, this returns the best point so far and leaves the flag set.
     *
     * @throws InputException if the data or options are at fault
     * @throws CancellationException if the run is cancelled, or its time runs out, before there is any point
     */
    public <R> R solve(Problem<R> problem, SolveOptions options) {
        if (workers.isClosed()) {
            throw new IllegalStateException("this Otsm is closed");
        }
        return problem.solve(new Run(plugins, backends, workers, options));
    }

    /** Returns the plugins of one extension point, such as {@code Solver.class}, ordered by name. */
    public <T extends Plugin> List<T> plugins(Class<T> kind) {
        return plugins.all(kind);
    }

    /** Ends the worker threads, and frees native memory. A run in progress finishes on its own thread. */
    @Override
    public void close() {
        workers.close();
        backends.release();
    }

    /** Wires an {@link Otsm}. Not thread-safe. */
    public static final class Builder {
        private final List<Plugin> plugins = new ArrayList<>();
        private Loaders loaders = Loaders.ofThisThread();
        private @Nullable Backend backend;
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder() {}

        /** Makes this the backend that {@code auto} stands for. */
        public Builder backend(Backend chosen) {
            backend = chosen;
            return this;
        }

        /** Adds a plugin to those that are discovered. */
        public Builder plugin(Plugin plugin) {
            plugins.add(plugin);
            return this;
        }

        /** Discovers plugins through this class loader, in place of the thread's context class loader. Unless it descends from OTSM's own loader, that one is searched too. */
        public Builder classLoader(ClassLoader classLoader) {
            loaders = Loaders.of(classLoader);
            return this;
        }

        void alsoSearch(ClassLoader classLoader) {
            loaders = loaders.and(classLoader);
        }

        /** Limits the threads of a run, the caller's included. The default, and the most used, is one per processor. */
        public Builder threads(int count) {
            if (count < 1) {
                throw new InputException("the number of threads must be at least 1, but is " + count);
            }
            threads = Math.min(count, Runtime.getRuntime().availableProcessors());
            return this;
        }

        /** Returns the instance, which the caller closes. */
        public Otsm build() {
            return new Otsm(this);
        }
    }
}
