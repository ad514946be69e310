package org.otsm.solve.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Result;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Json;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.solve.MatrixProblem;

/** The subcommand {@code solve}. */
public final class SolveType implements ProblemType {
    private static final int FORMAT_VERSION = 1;
    private static final int MOST_BLOCKS = 20_000_000;
    private static final List<String> MEMBERS =
            List.of("formatVersion", "matrix", "blocks", "names", "rank", "manifold", "zeroDiagonal");

    private static final Option<int[]> BLOCKS = Option.of(
            "blocks", "D1,D2,...", "The sizes of the blocks; 3x100 stands for 100 of size 3.", SolveType::sizes);
    private static final Option<Integer> RANK =
            Option.integer("rank", "The number of columns of each block (default: 1).");
    private static final Option<Boolean> ZERO_DIAGONAL =
            Option.flag("zero-diagonal", "Leave out the diagonal blocks of S.");
    private static final Option<String> MANIFOLD =
            Option.text("manifold", "stiefel|so", "Where the blocks lie (default: stiefel).");

    @Override
    public String name() {
        return "solve";
    }

    @Override
    public String description() {
        return "Maximize the trace sum of any symmetric matrix";
    }

    @Override
    public String inputs() {
        return "S as a table, .npy or Matrix Market file, or a JSON problem.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BLOCKS, RANK, ZERO_DIAGONAL, MANIFOLD);
    }

    /** An option overrides the member of a JSON problem that has the same meaning. */
    @Override
    public Problem<Result> create(Arguments arguments) {
        Path file = arguments.file();
        Inputs inputs = arguments.inputs();
        Optional<Json> json =
                inputs.format(file) == Inputs.Format.JSON ? Optional.of(inputs.json(file)) : Optional.empty();
        Optional<Json> saved = json.filter(Json::isObject).map(SolveType::checked);
        Function<String, Optional<Json>> member = name -> saved.flatMap(object -> object.find(name));

        Blocks sized = Blocks.of(arguments
                .get(BLOCKS)
                .or(() -> member.apply("blocks")
                        .map(sizes -> sizes.elements().stream()
                                .mapToInt(Json::integer)
                                .toArray()))
                .orElseThrow(() -> new InputException("the block sizes are missing; give them as in --blocks 2,3")));
        Blocks blocks = member.apply("names")
                .map(names ->
                        sized.named(names.elements().stream().map(Json::text).toList()))
                .orElse(sized);
        MatrixProblem problem = inputs.sparseMatrix(file, blocks)
                .map(MatrixProblem::of)
                .orElseGet(() -> dense(
                        file,
                        saved.map(object -> object.get("matrix"))
                                .or(() -> json)
                                .map(Json::matrix)
                                .orElseGet(() -> inputs.matrix(file)),
                        blocks));
        if (arguments.has(ZERO_DIAGONAL)
                || member.apply("zeroDiagonal").map(Json::flag).orElse(false)) {
            problem = problem.zeroDiagonal();
        }
        return problem.rank(arguments
                        .get(RANK)
                        .or(() -> member.apply("rank").map(Json::integer))
                        .orElse(1))
                .manifold(arguments
                        .get(MANIFOLD)
                        .or(() -> member.apply("manifold").map(Json::text))
                        .orElse("stiefel"));
    }

    private static MatrixProblem dense(Path file, Matrix matrix, Blocks blocks) {
        try {
            return MatrixProblem.of(matrix, blocks);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static int[] sizes(String text) {
        IntStream.Builder sizes = IntStream.builder();
        long total = 0;
        for (String part : text.split(",", -1)) {
            String[] factors = part.split("[xX×]", 2);
            int size = Integer.parseInt(factors[0].strip());
            int count = factors.length == 1 ? 1 : Integer.parseInt(factors[1].strip());
            total += count;
            if (count < 1 || total > MOST_BLOCKS) {
                throw new InputException(
                        "a size is followed by how often it repeats, as in 3x100: at least once, and for at most "
                                + MOST_BLOCKS + " blocks in all");
            }
            IntStream.range(0, count).forEach(unused -> sizes.add(size));
        }
        return sizes.build().toArray();
    }

    private static Json checked(Json problem) {
        if (problem.find("formatVersion").isPresent()) {
            problem.requireFormatVersion(FORMAT_VERSION);
        }
        for (String name : problem.names()) {
            if (!MEMBERS.contains(name)) {
                throw problem.error("unknown member \"" + name + "\"; a problem has " + String.join(", ", MEMBERS));
            }
        }
        return problem;
    }
}
