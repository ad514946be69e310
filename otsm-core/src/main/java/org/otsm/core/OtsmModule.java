package org.otsm.core;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.otsm.api.linalg.Backend;
import org.otsm.api.spi.Plugin;

/**
 * Binds {@link Otsm} as a singleton, which the host closes. To swap the backend, bind {@link Backend}. To add a plugin
 * that {@link ServiceLoader} does not find, add it to the {@link Multibinder} of {@link Plugin}.
 */
public final class OtsmModule extends AbstractModule {
    /** Creates the module. */
    public OtsmModule() {}

    @Override
    protected void configure() {
        OptionalBinder.newOptionalBinder(binder(), Backend.class);
        Multibinder.newSetBinder(binder(), Plugin.class);
        Provider<Optional<Backend>> backend = getProvider(Key.get(new TypeLiteral<Optional<Backend>>() {}));
        Provider<Set<Plugin>> plugins = getProvider(Key.get(new TypeLiteral<Set<Plugin>>() {}));
        Provider<Otsm> otsm = () -> {
            Otsm.Builder builder = Otsm.builder();
            backend.get().ifPresent(builder::backend);
            plugins.get().forEach(builder::plugin);
            return builder.build();
        };
        bind(Otsm.class).toProvider(otsm).in(Scopes.SINGLETON);
    }
}
