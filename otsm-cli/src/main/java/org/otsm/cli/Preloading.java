package org.otsm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.otsm.api.linalg.Backend;
import org.otsm.api.spi.Context;
import org.otsm.core.Otsm;

/** Loads the backends on an idle core while a large input is read. Which backend a run uses does not depend on it. */
final class Preloading {
    /** Smaller inputs seldom hold work that repays a native library. */
    private static final long LARGE_BYTES = 1 << 20;

    private Preloading() {}

    static <T> T during(Otsm otsm, Context context, List<Path> files, Supplier<T> work) {
        long bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
        if (bytes < LARGE_BYTES
                || context.threads() == 1
                || !context.options().backend().equals("auto")) {
            return work.get();
        }
        List<Backend> backends = otsm.plugins(Backend.class);
        // A backend that cannot load fails again, and is reported, if the run asks for it.
        CompletableFuture<Void> loading = CompletableFuture.runAsync(() -> backends.forEach(Backend::load))
                .exceptionally(failure -> null);
        try {
            return work.get();
        } finally {
            loading.join();
        }
    }
}
