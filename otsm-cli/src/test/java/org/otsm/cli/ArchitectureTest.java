package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the direction of dependencies. The compiler enforces each module-info.java; this reads what they allow. */
class ArchitectureTest {
    private static final String API = "org.otsm.api";

    /** What a module may require besides the API. Every other one, and so every new plugin, may require nothing else. */
    private static final Map<String, Set<String>> ALLOWED = Map.of(
            "org.otsm.core", Set.of("com.google.guice", "com.google.common", "jakarta.inject"),
            "org.otsm.linalg.ojalgo", Set.of("ojalgo"),
            "org.otsm.linalg.openblas", Set.of("org.bytedeco.openblas"),
            "org.otsm.io", Set.of("com.fasterxml.jackson.core", "de.siegmar.fastcsv", "org.dhatim.fastexcel.reader"),
            "org.otsm.maxdiff", Set.of("org.otsm.multiset"),
            "org.otsm.maxbet", Set.of("org.otsm.multiset"),
            "org.otsm.procrustes", Set.of("org.otsm.star"),
            "org.otsm.cryoem", Set.of("org.otsm.star", "JTransforms"),
            "org.otsm.testkit", Set.of("org.junit.jupiter.api", "org.assertj.core"));

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending)
                            && file.toString().replace('\\', '/').contains("/src/main/"))
                    .toList();
        }
    }

    @Test
    void everyModuleRequiresOnlyWhatLiesBelowIt() throws IOException {
        List<Path> modules = files(Ran.ROOT, "module-info.java").stream()
                .filter(file -> !file.startsWith(Ran.ROOT.resolve("examples")))
                .toList();
        assertThat(modules).hasSizeGreaterThanOrEqualTo(11);
        for (Path file : modules) {
            String text = Files.readString(file);
            Set<String> allowed = new HashSet<>(
                    ALLOWED.getOrDefault(matches("(?m)^module (\\S+)", text).get(0), Set.of()));
            allowed.addAll(List.of(API, "org.jspecify"));
            assertThat(matches("requires (?:static )?(?:transitive )?(\\S+);", text))
                    .as("%s", file)
                    .isSubsetOf(allowed);
        }
    }

    @Test
    void pluginsAreDeclaredAlikeForTheModulePathAndTheClassPath() throws IOException {
        for (Path file : files(Ran.ROOT, "module-info.java")) {
            for (String provides : matches("provides ([^;]+);", Files.readString(file))) {
                List<String> names = matches("(org\\.[\\w.]+)", provides);
                assertThat(Files.readAllLines(file.resolveSibling("../resources/META-INF/services/" + names.get(0))))
                        .isEqualTo(names.subList(1, names.size()));
            }
        }
    }

    /** Returns the modules whose classes a source names: by an import of any kind, or in full. */
    private static List<String> modulesNamedIn(String source) {
        return matches("\\borg\\s*\\.\\s*otsm\\s*\\.\\s*(\\w+)", source);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import org.otsm.sync.PoseGraph;",
                "import static org.otsm.sync.PoseGraph.builder;",
                "import org.otsm.sync.*;",
                "var graph = org.otsm\n.sync.PoseGraph.builder(2);"
            })
    void everyWayToNameAPluginsClassIsSeen(String source) {
        assertThat(modulesNamedIn(source)).containsExactly("sync");
    }

    @ParameterizedTest
    @CsvSource({"otsm-cli, api core io cli", "otsm-core, api core", "otsm-cert, api cert", "otsm-io, api io"})
    void theFrameworkUsesNoPluginAndNamesNoProblem(String module, String allowed) throws IOException {
        List<Path> sources = files(Ran.ROOT.resolve(module), ".java");
        assertThat(sources).isNotEmpty();
        for (Path file : sources) {
            String text = Files.readString(file);
            assertThat(modulesNamedIn(text)).as("%s", file).isSubsetOf(allowed.split(" ", -1));
            assertThat(text)
                    .as("%s", file)
                    .doesNotContainPattern("(?i)\"[^\"\\n]*(maxdiff|maxbet|procrustes|cryoem|abinitio|g2o|\\bsync\\b)");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "multiset, plink read summary fit inference report multiset command",
        "cryoem, fourier prepare lines refine cryoem command"
    })
    void aProblemsPackagesFollowItsDataOneWay(String module, String order) throws IOException {
        List<String> flow = List.of(order.split(" ", -1));
        for (Path file : files(Ran.ROOT.resolve("otsm-problems/" + module + "/src/main/java/org"), ".java")) {
            int own = flow.indexOf(file.getParent().getFileName().toString());
            assertThat(matches(
                            "import (?:static )?org\\.otsm\\.(?:" + module + "\\.)?(" + module + "|(?<=" + module
                                    + "\\.)[a-z]+)\\.[A-Z]",
                            Files.readString(file)))
                    .as("%s", file)
                    .isSubsetOf(flow.subList(0, own + 1));
        }
    }

    @Test
    void everyPackageOfMoreThanThreeClassesSaysWhatFlowsThroughIt() throws IOException {
        Map<Path, Long> classes = files(Ran.ROOT, ".java").stream()
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
        assertThat(classes.keySet().stream()
                        .filter(folder ->
                                classes.get(folder) > 3 && !Files.exists(folder.resolve("package-info.java"))))
                .isEmpty();
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
