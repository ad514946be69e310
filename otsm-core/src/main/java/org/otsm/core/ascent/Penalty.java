package org.otsm.core.ascent;

import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;

/**
 * The term −½‖N′Y‖² that turns S into S − NN′, for an N of few columns. A sweep takes its gradient in full, and ties each
 * block harder by ‖Nᵢ‖², which covers the term's own diagonal block. It serves one thread.
 */
public final class Penalty {
    private final Matrix directions;
    private final List<Matrix> parts;
    private final double[] floors;

    /** −N′Y. */
    private final MatrixBuffer overlap;

    private final MatrixBuffer change;

    /** Takes N, for points of so many columns. */
    public Penalty(Blocks blocks, Matrix directions, int columns) {
        this.directions = directions;
        parts = IntStream.range(0, blocks.count())
                .mapToObj(i -> blocks.rowsOf(directions, i))
                .toList();
        floors = parts.stream()
                .mapToDouble(part ->
                        Math.min(part.dot(part), part.transposeTimes(part).norm()))
                .toArray();
        overlap = MatrixBuffer.zeros(directions.columns(), columns);
        change = MatrixBuffer.zeros(directions.columns(), columns);
    }

    /** Returns by how much more a block must be tied. */
    public double floor(int block) {
        return floors[block];
    }

    void begin(MatrixView point) {
        overlap.setTransposeProduct(0, directions, 0, directions.columns(), point);
        overlap.scale(-1);
    }

    double value() {
        return -overlap.dot(overlap) / 2;
    }

    void addGradient(int block, MatrixBuffer target) {
        target.addProduct(parts.get(block), overlap);
    }

    /** Takes note of a block's step, and returns the part of the term's change that is of the second order. */
    double move(int block, MatrixView step) {
        change.setTransposeProduct(0, parts.get(block), 0, directions.columns(), step);
        overlap.addScaled(-1, change);
        return -change.dot(change) / 2;
    }
}
