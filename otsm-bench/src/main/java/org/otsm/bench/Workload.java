package org.otsm.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.otsm.api.Problem;
import org.otsm.api.Result;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.cryoem.CommonLines;
import org.otsm.cryoem.Orientations;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;
import org.otsm.maxdiff.MaxDiff;
import org.otsm.multiset.Genotypes;
import org.otsm.procrustes.Procrustes;
import org.otsm.procrustes.format.LandmarkReader;
import org.otsm.solve.MatrixProblem;

/** One of the seeded inputs that peers/workloads.py writes. It is generated when first needed. */
record Workload(String name) {
    Path file(String extension) {
        if (!Files.exists(Shell.WORK.resolve(name + ".json"))) {
            Shell.python("workloads.py", Shell.WORK, name);
        }
        return Shell.WORK.resolve(name + extension);
    }

    static FileInputs inputs() {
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
            return switch (kind()) {
                case "matrix" -> MatrixProblem.of(matrix(), blocks()).rank(rank());
                case "common-lines" ->
                    Orientations.of(CommonLines.read(
                            inputs.table(file(".npy")), 360, CommonLines.Layout.PYTHON, System.err::println));
                case "shapes" ->
                    Procrustes.of(new LandmarkReader(inputs, System.err::println).read(List.of(file(".npy"))));
                default ->
                    MaxDiff.of(Genotypes.open(inputs, file(".bed"), file(".genes.txt"), System.err::println))
                            .rank(3);
            };
        }
    }

    private int rank() {
        return facts().find("rank").map(Json::integer).orElse(3);
    }

    private String kind() {
        return facts().get("kind").text();
    }

    Matrix matrix() {
        try (FileInputs inputs = inputs()) {
            return inputs.matrix(file(".npy"));
        }
    }

    Blocks blocks() {
        return Blocks.of(sizes());
    }

    List<Object> command() {
        return switch (kind()) {
            case "matrix" ->
                List.of(
                        "solve",
                        file(".npy"),
                        "--rank",
                        rank(),
                        "--blocks",
                        Arrays.stream(sizes()).mapToObj(Integer::toString).collect(Collectors.joining(",")));
            case "common-lines" -> List.of("cryoem", file(".npy"));
            case "shapes" -> List.of("procrustes", file(".npy"));
            default -> List.of("maxdiff", file(".bed"), "--sets", file(".genes.txt"), "--rank", 3);
        };
    }

    /** Returns whether the published method can run at all, with its dense eigendecompositions. */
    boolean suitsPublished() {
        return !List.of("shapes-100000", "cryo-10000", "biobank").contains(name);
    }

    Shell.Finished baseline(String method, int repeats) {
        return Shell.python("baseline.py", file(".json"), method, "--repeat", repeats);
    }

    /** Fails unless OTSM and a peer reached the same verdict and objective. A search beyond the peer's may end higher. */
    void requireAgreement(double objective, boolean certified, Shell.Finished peer, boolean searched) {
        double excess = objective / peer.number("objective") - 1;
        if (excess < -1e-8
                || (excess > 1e-8 && (certified || !searched))
                || certified != peer.value("certified").equals("true")) {
            throw new IllegalStateException(
                    name + ": OTSM has " + objective + ", certified " + certified + ", but the peer " + peer.out());
        }
    }
}
