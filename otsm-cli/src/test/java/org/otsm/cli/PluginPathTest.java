package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.Report;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.Tool;
import org.otsm.api.spi.Session;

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
