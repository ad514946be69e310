package org.otsm.multiset.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.multiset.read.Samples;

/**
 * Linear discriminant analysis on the scores of the blocks that are not the response, with the classes' shares as priors.
 *
 * @param name the response
 * @param columns the names of the scores
 * @param means a row for each class
 * @param covariance within the classes, with a little ridge, since scores may repeat each other or separate the classes exactly
 */
public record Classifier(
        String name, List<String> levels, List<Double> priors, List<String> columns, Matrix means, Matrix covariance) {
    private static final double RIDGE = 1e-8;

    /** Takes each sample's class, which is empty if it is not known. The response is the model's last block. */
    public static Classifier of(Model model, Samples samples, List<String> classes) {
        Table table = model.table(samples);
        int width = table.columns().size() - model.rank();
        Matrix scores = table.values();
        Map<String, List<Integer>> members = IntStream.range(0, classes.size())
                .filter(i -> !classes.get(i).isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(classes::get, TreeMap::new, Collectors.toList()));
        List<String> levels = List.copyOf(members.keySet());
        List<List<Integer>> groups = List.copyOf(members.values());
        Matrix means = Matrix.of(
                levels.size(),
                width,
                (c, j) -> groups.get(c).stream()
                        .mapToDouble(i -> scores.get(i, j))
                        .average()
                        .orElseThrow());
        Matrix within = Matrix.stacked(IntStream.range(0, levels.size())
                .mapToObj(c -> Matrix.of(
                        groups.get(c).size(),
                        width,
                        (i, j) -> scores.get(groups.get(c).get(i), j) - means.get(c, j)))
                .toList());
        Matrix pooled = within.transposeTimes(within).times(1.0 / Math.max(1, within.rows() - levels.size()));
        Matrix ridge = Matrix.of(
                width,
                width,
                (i, j) -> i != j ? 0 : RIDGE * scores.columnDot(j, scores, j) / scores.rows() + Double.MIN_NORMAL);
        return new Classifier(
                model.parts().get(model.parts().size() - 1).name,
                levels,
                groups.stream()
                        .map(group -> group.size() / (double) within.rows())
                        .toList(),
                table.columns().subList(0, width),
                means,
                pooled.plus(1, ridge));
    }

    public static Classifier read(Json saved) {
        Classifier read = new Classifier(
                saved.get("name").text(),
                texts(saved.get("levels")),
                Arrays.stream(saved.get("priors").numbers()).boxed().toList(),
                texts(saved.get("columns")),
                saved.get("means").matrix(),
                saved.get("covariance").matrix());
        if (IntStream.of(read.priors().size(), read.means().rows())
                        .anyMatch(size -> size != read.levels().size())
                || IntStream.of(
                                read.means().columns(),
                                read.covariance().rows(),
                                read.covariance().columns())
                        .anyMatch(size -> size != read.columns().size())) {
            throw saved.error("each class needs a prior and a mean, and each score a row of the covariance");
        }
        return read;
    }

    private static List<String> texts(Json list) {
        return list.elements().stream().map(Json::text).toList();
    }

    /** Returns each sample's probability of each class, from those of the scores that the table has. */
    public Table probabilities(Table scores) {
        List<String> present = scores.columns();
        int[] used = IntStream.range(0, columns.size())
                .filter(j -> present.contains(columns.get(j)))
                .toArray();
        SmallCholesky root = new SmallCholesky(used.length, (i, j) -> covariance.get(used[i], used[j]));
        int[] places =
                Arrays.stream(used).map(j -> present.indexOf(columns.get(j))).toArray();
        List<double[]> centres =
                List.of(root.forward(Matrix.of(used.length, levels.size(), (k, c) -> means.get(c, used[k])))
                        .transpose()
                        .toRows());
        double[][] shares = Arrays.stream(root.forward(Matrix.of(
                                used.length,
                                scores.values().rows(),
                                (k, i) -> scores.values().get(i, places[k])))
                        .transpose()
                        .toRows())
                .map(point -> posterior(point, centres))
                .toArray(double[][]::new);
        return Table.of(name, Matrix.of(shares.length, levels.size(), (i, c) -> shares[i][c]))
                .withColumns(levels)
                .withIds(scores.ids());
    }

    /** Returns each sample's most probable class. */
    public List<String> predict(Table scores) {
        Matrix shares = probabilities(scores).values();
        return IntStream.range(0, shares.rows())
                .mapToObj(i -> levels.get(IntStream.range(0, levels.size())
                        .reduce((a, b) -> shares.get(i, b) > shares.get(i, a) ? b : a)
                        .orElseThrow()))
                .toList();
    }

    private double[] posterior(double[] point, List<double[]> centres) {
        double[] logs = new double[centres.size()];
        Arrays.setAll(
                logs,
                c -> Math.log(priors.get(c))
                        - IntStream.range(0, point.length)
                                        .mapToDouble(k -> Math.pow(point[k] - centres.get(c)[k], 2))
                                        .sum()
                                / 2);
        double most = Arrays.stream(logs).max().orElseThrow();
        double total = Arrays.stream(logs).map(log -> Math.exp(log - most)).sum();
        return Arrays.stream(logs).map(log -> Math.exp(log - most) / total).toArray();
    }

    public Map<String, Object> details() {
        return new TreeMap<>(Map.of(
                "name",
                name,
                "levels",
                levels,
                "priors",
                priors,
                "columns",
                columns,
                "means",
                means,
                "covariance",
                covariance));
    }
}
