package org.otsm.multiset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.api.table.TableSource;

/** The centring, scaling and weights of a finished analysis, which give scores to new samples. Immutable. */
public final class ScoringModel {
    private static final int RESULT_VERSION = 1;

    private final List<Part> parts;
    private final Scorer scorer;

    /** One block: its scores are (x − center)/scale times the weights, with the mean in place of a missing value. */
    static final class Part {
        final String name;
        final List<String> variables;
        final Matrix weights;
        private final double[] means;
        private final double[] centers;
        private final double[] scales;

        Part(String name, List<String> variables, double[] means, double[] centers, double[] scales, Matrix weights) {
            this.name = name;
            this.variables = List.copyOf(variables);
            this.means = means;
            this.centers = centers;
            this.scales = scales;
            this.weights = weights;
        }

        static Part read(Json saved) {
            List<String> variables =
                    saved.get("variables").elements().stream().map(Json::text).toList();
            Part part = new Part(
                    saved.get("name").text(),
                    variables,
                    saved.get("mean").numbers(),
                    saved.get("center").numbers(),
                    saved.get("scale").numbers(),
                    saved.get("weights").matrix());
            if (IntStream.of(part.means.length, part.centers.length, part.scales.length, part.weights.rows())
                            .anyMatch(size -> size != variables.size())
                    || Arrays.stream(part.scales).anyMatch(scale -> scale <= 0)) {
                throw saved.error("each variable needs a mean, a center, a positive scale and a row of weights");
            }
            return part;
        }

        Map<String, Object> details() {
            Map<String, Object> details = new LinkedHashMap<>();
            details.put("name", name);
            details.put("variables", variables);
            details.put("mean", means.clone());
            details.put("center", centers.clone());
            details.put("scale", scales.clone());
            details.put("weights", weights);
            return details;
        }

        double standardized(int variable, double value) {
            return ((Double.isNaN(value) ? means[variable] : value) - centers[variable]) / scales[variable];
        }

        double scale(int variable) {
            return scales[variable];
        }

        /** Returns the weights of the unscaled variables. */
        Matrix coefficients() {
            return Matrix.of(weights.rows(), weights.columns(), (j, k) -> weights.get(j, k) / scales[j]);
        }
    }

    ScoringModel(List<Part> parts) {
        this.parts = List.copyOf(parts);
        scorer = new Scorer(
                parts.stream()
                        .map(part -> new double[][] {part.means, part.centers, part.scales})
                        .toArray(double[][][]::new),
                parts.stream().map(part -> part.weights.toRows()).toArray(double[][][]::new));
    }

    /** Returns the names of each block's variables, in order. */
    public Map<String, List<String>> blocks() {
        return Variables.of(
                        parts.stream().map(part -> part.name).toList(),
                        parts.stream().map(part -> part.variables).toList())
                .byBlock();
    }

    /**
     * Returns the function from one sample's values, in the order of {@link #blocks}, to its scores, block after block. NaN takes
     * its variable's mean. The function can be serialized, for other processes of the same release.
     */
    public UnaryOperator<double[]> scorer() {
        return scorer;
    }

    /**
     * Returns the model in a saved result of MAXDIFF or MAXBET.
     *
     * @throws InputException if the document is anything else
     */
    public static ScoringModel read(Json result) {
        result.requireFormatVersion(RESULT_VERSION);
        if (!result.find("problem").map(Json::text).orElse("").matches("maxdiff|maxbet")) {
            throw result.error("this is not a result of maxdiff or maxbet");
        }
        Json blocks = result.get("details").get("blocks");
        List<Part> parts = blocks.elements().stream().map(Part::read).toList();
        if (parts.stream().mapToInt(part -> part.weights.columns()).distinct().count() != 1) {
            throw blocks.error("every block needs the same number of components");
        }
        return new ScoringModel(parts);
    }

    /**
     * Returns the scores of new samples, in the columns {@code block.comp1} and so on. The tables may cover some blocks
     * or all. A table belongs to the block of its name, or else to those whose variables it holds; columns are matched by
     * name, and others are passed over.
     *
     * @throws InputException if a table fits no block, or lacks a variable
     */
    public Table scores(List<? extends TableSource> tables, Multiset.Missing missing, Consumer<String> warnings) {
        List<BlockMatching.Match> matches = new BlockMatching(parts, warnings).match(List.copyOf(tables));
        JoinedTables joined = new JoinedTables(
                matches.stream().map(BlockMatching.Match::table).toList(), missing, false, warnings);
        long[] incomplete = {0};
        Samples counted = (unused, sink) -> joined.read(
                (id, row) -> {
                    incomplete[0] += Arrays.stream(row).anyMatch(Double::isNaN) ? 1 : 0;
                    sink.accept(id, row);
                },
                warnings);
        Table scores =
                new ScoringModel(matches.stream().map(BlockMatching.Match::part).toList()).table(counted);
        if (incomplete[0] > 0) {
            warnings.accept("samples with missing values were completed with the saved means (" + incomplete[0] + ")");
        }
        return scores;
    }

    List<Part> parts() {
        return parts;
    }

    /** Returns the number of components. */
    public int rank() {
        return parts.get(0).weights.columns();
    }

    List<String> columns() {
        return parts.stream()
                .flatMap(part -> Wording.components(rank()).stream().map(name -> part.name + "." + name))
                .toList();
    }

    double[] score(double[] row) {
        return scorer.apply(row);
    }

    Table table(Samples samples) {
        List<String> ids = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        samples.forEach((id, row) -> {
            ids.add(id);
            rows.add(score(row));
        });
        Matrix values = Matrix.of(rows.size(), parts.size() * rank(), (i, j) -> rows.get(i)[j]);
        return Table.of("scores", values).withColumns(columns()).withIds(ids);
    }
}
