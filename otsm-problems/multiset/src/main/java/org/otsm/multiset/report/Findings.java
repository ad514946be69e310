package org.otsm.multiset.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Fit;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Predictor;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.inference.Inference;
import org.otsm.multiset.read.Variables;

/** All that an analysis found, under the name of its criterion. */
public record Findings(
        String criterion,
        Input input,
        Recipe recipe,
        Fit fit,
        Predictor predictor,
        Components components,
        Inference inference) {
    public Model model() {
        return fit.model();
    }

    public Variables variables() {
        return input.variables();
    }

    /** Returns the pairs of different blocks, each as its two places. */
    List<List<Integer>> pairs() {
        int count = variables().blocks().count();
        return IntStream.range(0, count)
                .boxed()
                .flatMap(i -> IntStream.range(i + 1, count).mapToObj(j -> List.of(i, j)))
                .toList();
    }

    /** Returns some labels, and then the components' names. */
    List<String> header(String... labels) {
        return Stream.concat(Stream.of(labels), model().components().stream()).toList();
    }

    /** Returns a row for each pair of blocks, with their names and their entry in each component's matrix. */
    List<List<Object>> byPair(IntFunction<Matrix> ofComponent) {
        Blocks blocks = variables().blocks();
        return pairs().stream()
                .map(pair -> Report.row(
                        Matrix.of(
                                1,
                                recipe.rank(),
                                (unused, k) -> ofComponent.apply(k).get(pair.get(0), pair.get(1))),
                        0,
                        blocks.name(pair.get(0)),
                        blocks.name(pair.get(1))))
                .toList();
    }
}
