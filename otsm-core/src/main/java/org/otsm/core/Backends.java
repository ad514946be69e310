package org.otsm.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;

/** Chooses a backend for a job, loads it, and falls back on another if it cannot load. */
final class Backends {
    private static final String AUTO = "auto";

    /** OTSM's own backends by name, with a class of each. No other becomes {@code auto} unless it is bound, or says from where it is quicker. */
    private static final Map<String, String> OWN = Map.of(
            "ojalgo",
            "org/otsm/linalg/ojalgo/OjAlgoBackend.class",
            "openblas",
            "org/otsm/linalg/openblas/OpenBlasBackend.class");

    private final Plugins plugins;
    private final @Nullable Backend bound;
    private final Backend.Threads threads;

    /** For each backend that was tried, why it failed to load, or nothing if it loaded. */
    private final Map<Backend, Optional<String>> failures = new ConcurrentHashMap<>();

    private @Nullable List<String> lost;

    Backends(Plugins plugins, @Nullable Backend bound, Backend.Threads threads) {
        this.plugins = plugins;
        this.bound = bound;
        this.threads = threads;
    }

    /** Returns the backend that the user or host insists on, or nothing for the automatic choice. */
    Optional<Backend> named(String name) {
        if (name.equals(AUTO) || (bound != null && bound.name().equals(name))) {
            return Optional.ofNullable(bound);
        }
        if (OWN.containsKey(name) && plugins.find(Backend.class, name).isEmpty() && !lost().isEmpty()) {
            throw new InputException(String.join("; ", lost()));
        }
        return Optional.of(plugins.require(Backend.class, name, AUTO));
    }

    /** Returns the backends in order of preference: those whose loading the job repays, the best first, then the rest. */
    private List<Backend> ranked(double operations) {
        List<Backend> ranked = new ArrayList<>(plugins.all(Backend.class));
        ranked.sort(Comparator.<Backend>comparingDouble(backend -> {
                    double threshold = backend.breakEvenOperations();
                    return threshold <= operations ? -threshold : threshold;
                })
                .thenComparing(backend -> !OWN.containsKey(backend.name())));
        return ranked;
    }

    /** Returns a warning for each of OTSM's backends whose classes are there, although nothing lists it. */
    synchronized List<String> lost() {
        if (lost == null) {
            lost = OWN.entrySet().stream()
                    .filter(own -> bound == null
                            && plugins.find(Backend.class, own.getKey()).isEmpty()
                            && plugins.loaders.have(own.getValue()))
                    .map(own -> "the backend " + own.getKey()
                            + " is on the class path but is not listed, so it is not used; " + Plugins.MERGE)
                    .sorted()
                    .toList();
        }
        return lost;
    }

    Backend choose(String name, double operations, Consumer<String> warn) {
        List<Backend> candidates = ranked(operations);
        named(name).ifPresent(backend -> candidates.add(0, backend));
        Set<String> reasons = new LinkedHashSet<>();
        for (Backend backend : candidates) {
            Optional<String> failure = failures.computeIfAbsent(backend, this::load);
            if (failure.isEmpty()) {
                reasons.forEach(reason -> warn.accept("using " + backend.name() + ", since " + reason));
                return backend;
            }
            reasons.add(failure.get());
        }
        throw new IllegalStateException("no linear-algebra backend can run; add otsm-linalg-ojalgo to the class path"
                + (reasons.isEmpty() ? "; " + Plugins.MERGE : ", since " + String.join(", and ", reasons)));
    }

    private Optional<String> load(Backend backend) {
        try {
            backend.useThreads(threads);
            backend.load();
            return Optional.empty();
        } catch (IllegalStateException | LinkageError e) {
            return Optional.of("the backend " + backend.name() + " cannot load: " + e.getMessage());
        }
    }

    void release() {
        failures.keySet().forEach(Backend::release);
    }
}
