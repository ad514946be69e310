package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.table.Table;
import org.otsm.multiset.read.GenotypeSamples;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;

/** The centring, scaling and weights of a fit, which give scores. Immutable. */
public final class Model {

    private final List<Part> parts;
    private final Scorer scorer;

    /** One block: its scores are (x − center)/scale times the weights, with the mean in place of a missing value. */
    public static final class Part {
        public final String name;
        public final List<String> variables;
        public final Matrix weights;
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

        public Map<String, Object> details() {
            Map<String, Object> details = new LinkedHashMap<>();
            details.put("name", name);
            details.put("variables", variables);
            details.put("mean", means.clone());
            details.put("center", centers.clone());
            details.put("scale", scales.clone());
            details.put("weights", weights);
            return details;
        }

        public double standardized(int variable, double value) {
            return ((Double.isNaN(value) ? means[variable] : value) - centers[variable]) / scales[variable];
        }

        public double scale(int variable) {
            return scales[variable];
        }

        /** Returns the weights of the unscaled variables. */
        public Matrix coefficients() {
            return Matrix.of(weights.rows(), weights.columns(), (j, k) -> weights.get(j, k) / scales[j]);
        }
    }

    public Model(List<Part> parts) {
        this.parts = List.copyOf(parts);
        scorer = new Scorer(
                parts.stream()
                        .map(part -> new double[][] {part.means, part.centers, part.scales})
                        .toArray(double[][][]::new),
                parts.stream().map(part -> part.weights.toRows()).toArray(double[][][]::new));
    }

    public Variables variables() {
        return Variables.of(
                parts.stream().map(part -> part.name).toList(),
                parts.stream().map(part -> part.variables).toList());
    }

    public UnaryOperator<double[]> scorer() {
        return scorer;
    }

    /** Reads the blocks of a saved result. */
    public static Model read(Json blocks) {
        List<Part> parts = blocks.elements().stream().map(Part::read).toList();
        if (parts.stream().mapToInt(part -> part.weights.columns()).distinct().count() != 1) {
            throw blocks.error("every block needs the same number of components");
        }
        return new Model(parts);
    }

    /** Returns the weights of all blocks, one below the other. */
    public Matrix weights() {
        return Matrix.stacked(parts.stream().map(part -> part.weights).toList());
    }

    /** Returns this model with other stacked weights. */
    public Model withWeights(Matrix weights) {
        Blocks blocks = variables().blocks();
        return new Model(IntStream.range(0, parts.size())
                .mapToObj(i -> {
                    Part part = parts.get(i);
                    return new Part(
                            part.name,
                            part.variables,
                            part.means,
                            part.centers,
                            part.scales,
                            blocks.rowsOf(weights, i));
                })
                .toList());
    }

    /** Returns the model of some blocks. */
    public Model select(IntStream blocks) {
        return new Model(blocks.mapToObj(parts::get).toList());
    }

    /** Gives every sample's id and scores to the sink, which must not keep the array. */
    public void forEachScored(Samples samples, BiConsumer<String, double[]> sink) {
        if (samples instanceof GenotypeSamples genotypes) {
            new GenotypeScores(genotypes).forEach(this, sink);
        } else {
            samples.forEach((id, row) -> sink.accept(id, score(row)));
        }
    }

    /** Returns the names of the components. */
    public List<String> components() {
        return IntStream.rangeClosed(1, rank()).mapToObj(k -> "comp" + k).toList();
    }

    public List<Part> parts() {
        return parts;
    }

    /** Returns the number of components. */
    public int rank() {
        return parts.get(0).weights.columns();
    }

    public List<String> columns() {
        return parts.stream()
                .flatMap(part -> components().stream().map(name -> part.name + "." + name))
                .toList();
    }

    public double[] score(double[] row) {
        return scorer.apply(row);
    }

    public Table table(Samples samples) {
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
