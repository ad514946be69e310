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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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

    @Test
    void theCommandLineImportsNoPluginAndTheFrameworkNamesNoProblem() throws IOException {
        for (String module : List.of("otsm-cli", "otsm-core", "otsm-cert")) {
            for (Path file : files(Ran.ROOT.resolve(module), ".java")) {
                String text = Files.readString(file);
                assertThat(text)
                        .as("%s", file)
                        .doesNotContainPattern("(?i)\"[^\"\\n]*(maxdiff|maxbet|procrustes|cryoem|g2o|\\bsync\\b)");
                assertThat(matches("import org\\.otsm\\.(\\w+)", text)).isSubsetOf("api", "core", "io", "cli");
            }
        }
    }

    @Test
    void thePackagesOfMultisetFollowItsDataOneWay() throws IOException {
        List<String> flow = List.of("plink", "read", "summary", "fit", "inference", "report", "multiset", "command");
        for (Path file : files(Ran.ROOT.resolve("otsm-problems/multiset/src/main/java/org"), ".java")) {
            int own = flow.indexOf(file.getParent().getFileName().toString());
            assertThat(matches(
                            "import org\\.otsm\\.(?:multiset\\.)?(multiset|(?<=multiset\\.)[a-z]+)\\.[A-Z]",
                            Files.readString(file)))
                    .as("%s", file)
                    .isSubsetOf(flow.subList(0, own + 1));
        }
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
