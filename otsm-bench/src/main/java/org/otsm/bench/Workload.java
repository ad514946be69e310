package org.otsm.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.otsm.api.Problem;
import org.otsm.api.Result;
import org.otsm.api.command.Json;
import org.otsm.api.model.Blocks;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;
import org.otsm.solve.MatrixProblem;

/** One of the seeded inputs that peers/workloads.py writes. It is generated when first needed. */
record Workload(String name) {
    Path file(String extension) {
        if (!Files.exists(Shell.WORK.resolve(name + ".json"))) {
            Shell.python("workloads.py", Shell.WORK, name);
        }
        return Shell.WORK.resolve(name + extension);
    }

    private static FileInputs inputs() {
        return new FileInputs(ReadOptions.detect(), System.err::println);
    }

    private Json facts() {
        try (FileInputs inputs = inputs()) {
            return inputs.json(file(".json"));
        }
    }

    private int[] sizes() {
        return facts().get("blocks").elements().stream().mapToInt(Json::integer).toArray();
    }

    /** Loads and checks the input, which no side's warm time includes. */
    Problem<? extends Result> problem() {
        try (FileInputs inputs = inputs()) {
            return MatrixProblem.of(inputs.matrix(file(".npy")), Blocks.of(sizes()))
                    .rank(3);
        }
    }

    List<Object> command() {
        return List.of(
                "solve",
                file(".npy"),
                "--rank",
                3,
                "--blocks",
                Arrays.stream(sizes()).mapToObj(Integer::toString).collect(Collectors.joining(",")));
    }

    Shell.Finished baseline(String method, int repeats) {
        return Shell.python("baseline.py", file(".json"), method, "--repeat", repeats);
    }

    /** Fails unless OTSM and a peer reached the same objective and verdict. */
    void requireAgreement(double objective, boolean certified, Shell.Finished peer) {
        if (Math.abs(objective / peer.number("objective") - 1) > 1e-8
                || certified != peer.value("certified").equals("true")) {
            throw new IllegalStateException(
                    name + ": OTSM has " + objective + ", certified " + certified + ", but the peer " + peer.out());
        }
    }
}
