package org.otsm.core;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.util.Types;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otsm.api.command.ProblemType;
import org.otsm.api.command.Tool;
import org.otsm.api.linalg.Backend;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Plugin;
import org.otsm.api.spi.Solver;
import org.otsm.api.spi.Start;

/**
 * Binds {@link Otsm} as a singleton, which the host closes. It may be installed any number of times in one injector, which
 * must also hold these bindings:
 *
 * <ul>
 *   <li>To swap the backend, bind {@link Backend}.
 *   <li>To add a plugin that {@link ServiceLoader} does not find, add it to the {@link Multibinder} of its extension point, such as
 *       {@link Solver}, or to that of {@link Plugin}.
 *   <li>To have plugins discovered in another class loader as well, bind {@link ClassLoader}.
 * </ul>
 */
public final class OtsmModule extends AbstractModule {
    private static final List<Class<? extends Plugin>> KINDS = List.of(
            Plugin.class,
            ProblemType.class,
            Tool.class,
            Manifold.class,
            Start.class,
            Solver.class,
            Certificate.class,
            Backend.class);

    /** Creates the module. */
    public OtsmModule() {}

    @Override
    protected void configure() {
        OptionalBinder.newOptionalBinder(binder(), Backend.class);
        OptionalBinder.newOptionalBinder(binder(), ClassLoader.class);
        Provider<Optional<Backend>> backend = getProvider(Key.get(new TypeLiteral<Optional<Backend>>() {}));
        Provider<Optional<ClassLoader>> loader = getProvider(Key.get(new TypeLiteral<Optional<ClassLoader>>() {}));
        List<Provider<?>> sets = KINDS.stream().<Provider<?>>map(this::setOf).toList();
        bind(Otsm.class).toProvider(new Wiring(backend, loader, sets)).in(Scopes.SINGLETON);
    }

    /** All are equal, since Guice takes equal bindings for one. That serves where a host has wrapped the module, as {@code Modules.override} does. */
    private record Wiring(
            Provider<Optional<Backend>> backend, Provider<Optional<ClassLoader>> loader, List<Provider<?>> sets)
            implements Provider<Otsm> {
        @Override
        public Otsm get() {
            Otsm.Builder builder = Otsm.builder();
            backend.get().ifPresent(builder::backend);
            loader.get().ifPresent(builder::alsoSearch);
            sets.forEach(set -> ((Set<?>) set.get()).forEach(plugin -> builder.plugin((Plugin) plugin)));
            return builder.build();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Wiring;
        }

        @Override
        public int hashCode() {
            return Wiring.class.hashCode();
        }
    }

    private Provider<?> setOf(Class<? extends Plugin> kind) {
        Multibinder.newSetBinder(binder(), kind);
        return getProvider(Key.get(Types.setOf(kind)));
    }

    /** Guice installs only one of several equal modules. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OtsmModule;
    }

    @Override
    public int hashCode() {
        return OtsmModule.class.hashCode();
    }
}
