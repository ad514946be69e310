package org.otsm.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The class loaders in which plugins are looked for. */
record Loaders(List<ClassLoader> all) {
    private static final ClassLoader OWN = Loaders.class.getClassLoader();

    /** In a plugin host or an application server, the thread's loader may not see OTSM's jars at all. */
    static Loaders ofThisThread() {
        return new Loaders(Stream.of(Thread.currentThread().getContextClassLoader(), OWN)
                .filter(Objects::nonNull)
                .distinct()
                .toList());
    }

    /** A loader below OTSM's own sees all that that one does, unless it means to hide it. */
    static Loaders of(ClassLoader chosen) {
        boolean below =
                Stream.iterate(chosen, Objects::nonNull, ClassLoader::getParent).anyMatch(loader -> loader.equals(OWN));
        return new Loaders(below ? List.of(chosen) : List.of(chosen, OWN));
    }

    Loaders and(ClassLoader another) {
        return new Loaders(
                Stream.concat(all.stream(), Stream.of(another)).distinct().toList());
    }

    /** Returns the listed plugins of a kind. One that several loaders see comes from each. */
    <T> List<T> load(Class<T> kind) {
        List<T> plugins = new ArrayList<>();
        for (ClassLoader loader : all) {
            if (shares(loader, kind)) {
                ServiceLoader.load(kind, loader).forEach(plugins::add);
            }
        }
        return plugins;
    }

    /** The plugins of another copy of OTSM cannot serve this one. */
    private static boolean shares(ClassLoader loader, Class<?> kind) {
        try {
            return Class.forName(kind.getName(), false, loader).equals(kind);
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    boolean have(String resource) {
        return all.stream().anyMatch(loader -> loader.getResource(resource) != null);
    }
}
