package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.Report;
import org.otsm.api.Verdict;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.api.command.Tool;
import org.otsm.api.linalg.Backend;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Plugin;
import org.otsm.api.spi.Session;
import org.otsm.api.spi.Solver;
import org.otsm.api.spi.Start;
import org.otsm.core.Otsm;

class PluginPathTest {
    @TempDir
    Path folder;

    /** A second plugin called solve. */
    public static class Twin implements Tool {
        @Override
        public String name() {
            return "solve";
        }

        @Override
        public String inputs() {
            return "None.";
        }

        @Override
        public Report run(Arguments arguments, Session session) {
            return Report.builder().build();
        }
    }

    /** A plugin that fails as soon as it is asked anything. */
    public static final class Nameless extends Twin {
        @Override
        public String name() {
            throw new UnsupportedOperationException("not yet");
        }
    }

    /** A plugin with an option of its own, under a name that the command line has taken since. */
    public static final class Excluding extends Twin {
        private static final Option<Integer> EXCLUDE = Option.integer("exclude", "Its own.");

        @Override
        public String name() {
            return "excluding";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(EXCLUDE);
        }

        @Override
        public Report run(Arguments arguments, Session session) {
            return Report.builder()
                    .line("got " + arguments.get(EXCLUDE).orElseThrow())
                    .build();
        }
    }

    @Test
    void aPluginKeepsItsOwnOptionBesideALaterCommonOne() throws IOException {
        with(Excluding.class.getName());
        Ran ran = Ran.otsm("excluding --exclude 3 --plugin-path", folder);
        assertThat(ran.status()).as(ran.err()).isZero();
        assertThat(ran.out()).contains("got 3");
    }

    /** A tool under the name of a problem that came later, with details of every kind. */
    public static final class Syncing extends Twin {
        @Override
        public String name() {
            return "sync";
        }

        @Override
        public Report run(Arguments arguments, Session session) {
            Report.Builder report = Report.builder()
                    .detail("floats", new float[] {0.1f, Float.NaN})
                    .detail("one", Float.POSITIVE_INFINITY)
                    .detail("counts", new int[][] {{1, 2}, {3}})
                    .detail(
                            "others",
                            Arrays.asList(
                                    Set.of(Verdict.STATIONARY),
                                    new boolean[] {true},
                                    null,
                                    new BigInteger("12345678901234567890")));
            return (arguments.files().isEmpty()
                            ? report
                            : report.detail("nested", Map.of("when", List.of(Duration.ZERO))))
                    .build();
        }
    }

    @Test
    void aPluginKeepsItsCommandBesideALaterOneAndAnyPlainDetailIsJson() throws IOException {
        with(Syncing.class.getName());
        assertThat(Ran.result("sync --plugin-path", folder).get("details").toString())
                .isEqualTo("""
            {"floats":[0.1,null],"one":null,"counts":[[1,2],[3]],"others":[["STATIONARY"],[true],null,12345678901234567890]}""");
        Ran refused = Ran.otsm("sync any --json --plugin-path", folder);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("details.nested.when cannot be a java.time.Duration");
    }

    @Test
    void allThatCameAfterTheFirstReleaseGivesWay() {
        try (Otsm otsm = Otsm.builder().build()) {
            assertThat(Stream.of(
                                    ProblemType.class,
                                    Tool.class,
                                    Manifold.class,
                                    Start.class,
                                    Solver.class,
                                    Certificate.class,
                                    Backend.class)
                            .<Plugin>flatMap(kind -> otsm.plugins(kind).stream())
                            .filter(plugin -> !plugin.givesWay())
                            .map(Plugin::name))
                    .isSubsetOf(
                            "solve",
                            "maxdiff",
                            "maxbet",
                            "procrustes",
                            "ols",
                            "cryoem",
                            "align",
                            "crossproducts",
                            "scores",
                            "simulate",
                            "stiefel",
                            "so",
                            "auto",
                            "eye",
                            "tb",
                            "sb",
                            "lww1",
                            "random",
                            "accelerated",
                            "pba",
                            "trust-region",
                            "sdp",
                            "wzl",
                            "liu",
                            "ten-berge",
                            "ojalgo",
                            "openblas");
        }
    }

    private Ran with(String provider) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Tool.class.getName()), provider);
        return Ran.otsm("solve --plugin-path", folder);
    }

    @Test
    void aBrokenOrDuplicatePluginIsNamed() throws IOException {
        with("com.example.Absent").assertRefused("plugin is broken", "com.example.Absent");
        with(Twin.class.getName()).assertRefused("two commands are called \"solve\"", Twin.class.getName());
        assertThat(with(Nameless.class.getName()).err()).contains(Nameless.class.getName(), "not yet");
        assertThat(Ran.otsm("plugins --plugin-path", Data.write(folder.resolve("cut.jar"), "PK"))
                        .err())
                .contains("cut.jar is not a readable jar");
    }

    @Test
    void bashCompletesCommandsOptionsAndTheirValues() throws Exception {
        Data.require(Data.succeeds("bash", "--version"), "bash");
        Path script =
                Data.write(folder.resolve("otsm.bash"), Ran.otsm("completion").out());
        for (List<String> typed : List.of(
                List.of("procr", "procrustes"),
                List.of("cryoem --rob", "--robust"),
                List.of("procrustes --scale op", "optimal"))) {
            String test =
                    "source \"$0\"; COMP_LINE=\"otsm $1\"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_otsm; echo ${COMPREPLY[@]}";
            assertThat(Ran.of(new ProcessBuilder("bash", "-c", test, script.toString(), typed.get(0)))
                            .out()
                            .strip())
                    .isEqualTo(typed.get(1));
        }
    }
}
