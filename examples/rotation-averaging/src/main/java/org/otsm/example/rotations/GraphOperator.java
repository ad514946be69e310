package org.otsm.example.rotations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;

/** The sparse S whose block Sᵢⱼ is the sum of the measurements from i to j. Three methods earn it every solver and a certificate. */
final class GraphOperator implements Operator {
    private final Blocks blocks;
    private final List<List<Measurement>> leaving;
    private final double largestEntry;

    GraphOperator(Blocks blocks, List<Measurement> measurements) {
        this.blocks = blocks;
        leaving = Stream.<List<Measurement>>generate(ArrayList::new)
                .limit(blocks.count())
                .toList();
        Map<List<Integer>, Matrix> sums = new HashMap<>();
        for (Measurement measured : measurements) {
            for (Measurement edge : List.of(measured, measured.reversed())) {
                leaving.get(edge.from()).add(edge);
                sums.merge(List.of(edge.from(), edge.to()), edge.rotation(), (sum, next) -> sum.plus(1, next));
            }
        }
        largestEntry =
                sums.values().stream().mapToDouble(Matrix::largestEntry).max().orElse(0);
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        target.clear();
        for (Measurement edge : leaving.get(block)) {
            target.addProduct(edge.rotation(), blocks.rowsOf(x, edge.to()));
        }
    }

    @Override
    public double largestEntry() {
        return largestEntry;
    }

    int degree(int node) {
        return leaving.get(node).size();
    }
}
