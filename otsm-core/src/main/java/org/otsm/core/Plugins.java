package org.otsm.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.spi.Plugin;

/** Finds the plugins of each kind when that kind is first needed. */
final class Plugins {
    static final String MERGE =
            "a shaded jar must merge the files in META-INF/services, as Maven's ServicesResourceTransformer does";

    final Loaders loaders;
    private final List<Plugin> added;
    private final Map<Class<?>, Map<String, Plugin>> found = new ConcurrentHashMap<>();

    Plugins(Loaders loaders, List<Plugin> added) {
        this.loaders = loaders;
        this.added = List.copyOf(added);
    }

    <T extends Plugin> List<T> all(Class<T> kind) {
        return byName(kind).values().stream().map(kind::cast).toList();
    }

    <T extends Plugin> Optional<T> find(Class<T> kind, String name) {
        return Optional.ofNullable(kind.cast(byName(kind).get(name)));
    }

    /** Returns a plugin, or an error that lists its kind's names, among them any that stand for no plugin. */
    <T extends Plugin> T require(Class<T> kind, String name, String... alsoKnown) {
        return find(kind, name).orElseThrow(() -> {
            List<String> known = new ArrayList<>(byName(kind).keySet());
            String hint = known.isEmpty()
                    ? "no " + noun(kind)
                            + " plugin was found, so add its jar to the class path, or give Otsm.Builder its class loader; "
                            + MERGE
                    : isShaded() ? MERGE : "";
            known.addAll(List.of(alsoKnown));
            return new InputException(Stream.of(
                            "unknown " + noun(kind) + " \"" + name + "\"",
                            known.isEmpty() ? "" : "the known ones are " + String.join(", ", known),
                            hint)
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("; ")));
        });
    }

    /** Only a shaded jar holds both the API and the core. */
    private static boolean isShaded() {
        return Objects.equals(
                Plugin.class.getProtectionDomain().getCodeSource(),
                Plugins.class.getProtectionDomain().getCodeSource());
    }

    private Map<String, Plugin> byName(Class<? extends Plugin> kind) {
        return found.computeIfAbsent(kind, unused -> discover(kind));
    }

    private Map<String, Plugin> discover(Class<? extends Plugin> kind) {
        List<Plugin> plugins = new ArrayList<>(
                added.stream().filter(kind::isInstance).distinct().toList());
        try {
            for (Plugin listed : loaders.load(kind)) {
                // Two loaders may list one class, and a host may bind its own instance of a listed one.
                if (plugins.stream()
                        .noneMatch(other -> other.getClass().equals(listed.getClass())
                                && nameOf(other, kind).equals(nameOf(listed, kind)))) {
                    plugins.add(listed);
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new InputException(
                    "a " + noun(kind) + " plugin is broken: " + e.getMessage() + cause + "; mend or remove its jar", e);
        }

        Map<String, Plugin> byName = new TreeMap<>();
        for (Plugin plugin : plugins) {
            String name = nameOf(plugin, kind);
            Plugin other = byName.get(name);
            if (other == null || (other.givesWay() && !plugin.givesWay())) {
                byName.put(name, plugin);
            } else if (other.givesWay() == plugin.givesWay()) {
                throw new InputException("two " + noun(kind) + " plugins are called \"" + plugin.name() + "\": "
                        + other.getClass().getName() + " and "
                        + plugin.getClass().getName() + "; remove or rename one");
            }
        }
        return byName;
    }

    private static String nameOf(Plugin plugin, Class<?> kind) {
        String broken = "the " + noun(kind) + " plugin " + plugin.getClass().getName() + " is broken: ";
        String name;
        try {
            name = plugin.name();
        } catch (RuntimeException | LinkageError e) {
            throw new InputException(broken + "asked for its name, it threw " + e + "; mend or remove its jar", e);
        }
        if (name == null || name.isBlank()) {
            throw new InputException(broken + "it has no name; mend or remove its jar");
        }
        return name;
    }

    private static String noun(Class<?> kind) {
        return kind.getSimpleName().replaceAll("(?<=.)([A-Z])", " $1").toLowerCase(Locale.ROOT);
    }
}
