package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.util.Modules;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Plugin;
import org.otsm.api.spi.Solver;
import org.otsm.api.spi.Start;
import org.otsm.core.start.RandomStart;

/** OTSM in other people's class loaders and injectors. */
class HostTest {
    /** Its optimum is 2, where both blocks have one sign. */
    private static Problem<Solution> pair(String manifold) {
        return session -> session.solve(TraceSum.of(
                session.denseOperator(Blocks.of(1, 1), Matrix.ofRows(new double[] {0, 2}, new double[] {2, 0}), true),
                1,
                session.manifold(manifold)));
    }

    @TempDir
    Path folder;

    /** A start that only a service file names. */
    public static final class Listed implements Start {
        @Override
        public String name() {
            return "listed";
        }

        @Override
        public Matrix propose(TraceSum sum, Context context) {
            return Matrix.of(sum.blocks().dimension(), 1, (i, j) -> 1);
        }
    }

    /** Returns a plugin that works as a built-in one does, under another name, and notes that it was used. */
    private static <T extends Plugin> T renamed(Class<T> kind, String original, String name, Set<Class<?>> used) {
        try (Otsm otsm = Otsm.builder().build()) {
            T real = otsm.plugins(kind).stream()
                    .filter(plugin -> plugin.name().equals(original))
                    .findAny()
                    .orElseThrow();
            return kind.cast(Proxy.newProxyInstance(
                    kind.getClassLoader(),
                    new Class<?>[] {kind},
                    (proxy, method, arguments) -> switch (method.getName()) {
                        case "name" -> name;
                        case "givesWay" -> false;
                        case "hashCode" -> System.identityHashCode(proxy);
                        case "equals" -> System.identityHashCode(proxy) == System.identityHashCode(arguments[0]);
                        default -> {
                            used.add(kind);
                            yield method.invoke(real, arguments);
                        }
                    }));
        }
    }

    private static <T> T withContextLoader(ClassLoader loader, Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task);
        thread.setContextClassLoader(loader);
        thread.start();
        return task.get();
    }

    private static URLClassLoader anotherCopy() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    @Test
    void pluginsAreFoundWhereTheThreadsLoaderSeesNoOtsmOrAnotherOne() throws Exception {
        try (URLClassLoader other = anotherCopy()) {
            for (ClassLoader loader : List.of(ClassLoader.getPlatformClassLoader(), other)) {
                try (Otsm ofThread = withContextLoader(loader, Otsm::create);
                        Otsm given = Otsm.builder().classLoader(loader).build()) {
                    assertThat(ofThread.solve(pair("stiefel")).objective()).isEqualTo(2);
                    assertThat(given.solve(pair("stiefel")).verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
                }
            }
        }
    }

    @Test
    void aBoundClassLoaderIsSearchedAndTheModuleMayBeInstalledTwice() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Start.class.getName()),
                Listed.class.getName());
        try (URLClassLoader plugins = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                Otsm otsm = Otsm.create(new OtsmModule(), binder -> {
                    binder.install(new OtsmModule());
                    binder.install(Modules.override(new OtsmModule()).with(Modules.EMPTY_MODULE));
                    binder.bind(ClassLoader.class).toInstance(plugins);
                })) {
            assertThat(otsm.solve(pair("stiefel"), SolveOptions.defaults().withStart("listed"))
                            .objective())
                    .isEqualTo(2);
        }
    }

    @Test
    void whatAMultibinderOfAnExtensionPointHoldsIsUsed() {
        Set<Class<?>> used = ConcurrentHashMap.newKeySet();
        Solver solver = renamed(Solver.class, "pba", "mine", used);
        Module host = binder -> {
            Multibinder.newSetBinder(binder, Solver.class).addBinding().toInstance(solver);
            Multibinder.newSetBinder(binder, Plugin.class).addBinding().toInstance(solver);
            Multibinder.newSetBinder(binder, Start.class)
                    .addBinding()
                    .toInstance(renamed(Start.class, "eye", "mine", used));
            Multibinder.newSetBinder(binder, Certificate.class)
                    .addBinding()
                    .toInstance(renamed(Certificate.class, "wzl", "mine", used));
            Multibinder.newSetBinder(binder, Manifold.class)
                    .addBinding()
                    .toInstance(renamed(Manifold.class, "stiefel", "mine", used));
        };
        try (Otsm otsm = Otsm.create(host)) {
            assertThat(otsm.solve(
                                    pair("mine"),
                                    SolveOptions.defaults()
                                            .withSolver("mine")
                                            .withStart("mine")
                                            .withCertificate("mine"))
                            .objective())
                    .isEqualTo(2);
        }
        assertThat(used).containsExactlyInAnyOrder(Solver.class, Start.class, Certificate.class, Manifold.class);
    }

    @Test
    void aPluginThatIsBothBoundAndListedCountsOnce() {
        Start bound = new RandomStart();
        try (Otsm otsm = Otsm.create(binder ->
                Multibinder.newSetBinder(binder, Start.class).addBinding().toInstance(bound))) {
            assertThat(otsm.plugins(Start.class)).contains(bound);
        }
    }

    @Test
    void twoAddedPluginsOfOneClassAndNameAreRefused() {
        try (Otsm otsm =
                Otsm.builder().plugin(new Listed()).plugin(new Listed()).build()) {
            assertThatThrownBy(() -> otsm.plugins(Start.class))
                    .hasMessageContaining("two start plugins are called \"listed\"");
        }
    }

    @Test
    void anAddedBackendIsUsedOnlyWhenItIsAskedFor() {
        try (Otsm otsm = Otsm.builder()
                .plugin(renamed(Backend.class, "ojalgo", "aaa", new HashSet<>()))
                .build()) {
            Problem<String> chosen = session -> session.backend(1).name();
            assertThat(otsm.solve(chosen)).isEqualTo("ojalgo");
            assertThat(otsm.solve(chosen, SolveOptions.defaults().withBackend("aaa")))
                    .isEqualTo("aaa");
        }
    }

    @Test
    void aPluginKeepsItsNameBesideALaterOneOfOtsms() {
        Certificate older = renamed(Certificate.class, "wzl", "exact", new HashSet<>());
        try (Otsm otsm = Otsm.builder().plugin(older).build()) {
            assertThat(otsm.plugins(Certificate.class).stream()
                            .filter(plugin -> plugin.name().equals("exact")))
                    .containsExactly(older);
        }
    }

    @Test
    void aJarThatKeptOneListOfBackendsIsToldWhatItLost() {
        ClassLoader shaded = new ClassLoader(getClass().getClassLoader()) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return Collections.enumeration(Collections.list(super.getResources(name)).stream()
                        .filter(url -> !url.toString().contains("linalg-openblas"))
                        .toList());
            }
        };
        try (Otsm otsm = Otsm.builder().classLoader(shaded).build();
                Otsm whole = Otsm.builder().build()) {
            assertThat(otsm.solve(pair("stiefel")).warnings())
                    .singleElement()
                    .asString()
                    .contains("openblas", "ServicesResourceTransformer");
            assertThatThrownBy(() ->
                            otsm.solve(pair("stiefel"), SolveOptions.defaults().withBackend("openblas")))
                    .hasMessageContaining("META-INF/services");
            assertThat(whole.solve(pair("stiefel")).warnings()).isEmpty();
        }
    }
}
