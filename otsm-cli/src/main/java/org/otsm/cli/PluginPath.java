package org.otsm.cli;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.otsm.api.InputException;

/** Loads plugins from the user's jars and folders. */
final class PluginPath {
    private PluginPath() {}

    /** A folder stands for its classes and for the jars in it. */
    static ClassLoader loader(String path) {
        List<URL> urls = new ArrayList<>();
        for (String entry :
                Pattern.compile(File.pathSeparator).splitAsStream(path).toList()) {
            Path place = Path.of(entry);
            try {
                if (Files.isDirectory(place)) {
                    urls.add(place.toUri().toURL());
                    try (Stream<Path> files = Files.list(place)) {
                        for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                                .sorted()
                                .toList()) {
                            urls.add(checkedJar(jar));
                        }
                    }
                } else {
                    urls.add(checkedJar(place));
                }
            } catch (IOException e) {
                throw new InputException(
                        "--plugin-path: " + entry + " is not a readable jar, or a folder of them (" + e + ")", e);
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), PluginPath.class.getClassLoader());
    }

    /** A class loader would pass over a damaged jar in silence. */
    private static URL checkedJar(Path jar) throws IOException {
        new ZipFile(jar.toFile()).close();
        return jar.toUri().toURL();
    }
}
