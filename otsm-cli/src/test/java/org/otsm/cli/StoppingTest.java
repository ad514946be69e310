package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otsm.cli.Ran.otsm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command ends with a message when it is told to, and a refusal for memory gives advice that works. */
@Timeout(120)
class StoppingTest {
    @TempDir
    Path folder;

    /** Starts a command that waits for ever on its standard input, and returns once it has begun to copy it. */
    private Process blocked(String options) throws IOException, InterruptedException {
        Process process = Ran.process("-Djava.io.tmpdir=" + folder, "solve - --blocks 1,1", options)
                .start();
        while (files().isEmpty() && process.isAlive()) {
            Thread.sleep(20);
        }
        return process;
    }

    private List<String> files() {
        return List.of(folder.toFile().list());
    }

    @Test
    void theTimeLimitEndsAReadThatNeverWould() throws IOException, InterruptedException {
        Process process = blocked("--time-limit 0.1");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(Ran.of(process).err()).contains("the time limit ran out while reading the input");
        assertThat(files()).isEmpty();
    }

    @Test
    void aSignalEndsAReadThatNeverWould() throws IOException, InterruptedException {
        Process process = blocked("");
        process.toHandle().destroy();
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(Ran.of(process).err()).contains("interrupted while reading the input");
        assertThat(files()).isEmpty();
    }

    /** The signal arrives during a decomposition of many seconds, whose library must not keep the process from ending. */
    @Test
    void aSignalEndsThePreparationOfLargeBlocks() throws IOException, InterruptedException {
        Random random = new Random(1);
        Path block = Data.npy(folder.resolve("a.npy"), random::nextGaussian, 2500, 2500);
        Process process =
                Ran.process("-Xmx2g", "maxdiff --tau 0.5", block, block).start();
        try {
            assertThat(process.waitFor(3, TimeUnit.SECONDS)).isFalse();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(1);
            assertThat(Ran.of(process).err()).contains("otsm: interrupted while");
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void theDraftsOfAKilledRunAreRemovedAndThoseOfALiveOneAreNot() {
        Data.write(folder.resolve(".scores.csv.2147483646.part"), "dead");
        String live = ".other.csv." + ProcessHandle.current().pid() + ".part";
        Data.write(folder.resolve(live), "alive");
        assertThat(otsm("maxdiff", Data.DOUBS, "--out", folder).status()).isZero();
        assertThat(files()).filteredOn(name -> name.endsWith(".part")).containsExactly(live);
    }

    @ParameterizedTest
    @CsvSource({
        "maxdiff --tau 0.5 --max-iterations 3, 700, 700",
        "maxbet --tau 0 --max-iterations 3, 1500, 600",
        "maxdiff --permutations 2, 40000, 30"
    })
    void theHeapThatARefusalNamesIsEnough(String command, int rows, int columns)
            throws IOException, InterruptedException {
        Random random = new Random(1);
        List<Path> blocks = List.of(
                Data.npy(folder.resolve("a.npy"), random::nextGaussian, rows, columns),
                Data.npy(folder.resolve("b.npy"), random::nextGaussian, rows, columns));
        Ran refused = Ran.of(Ran.process("-Xmx32m", command, blocks));
        refused.assertRefused("needs more memory", "is enough");
        Ran advised = Ran.of(Ran.process(refused.err().replaceFirst("(?s).*JAVA_OPTS=", ""), command, blocks));
        assertThat(advised.status()).as(advised.err()).isZero();
    }
}
