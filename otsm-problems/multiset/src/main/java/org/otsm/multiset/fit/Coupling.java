package org.otsm.multiset.fit;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Embedding;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;
import org.otsm.multiset.read.Footprint;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.summary.CentredData;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.Moments;
import org.otsm.multiset.summary.ProductCollector;
import org.otsm.multiset.summary.ProductSums;

/** Builds S from the prepared blocks and the design, and carries points between its coordinates and the user's. */
final class Coupling implements Embedding {

    private final Blocks userBlocks;
    private final List<PreparedBlock> prepared;
    private final Blocks reduced;
    private final Matrix design;
    private final int rank;
    private final Session session;

    Coupling(Variables variables, List<PreparedBlock> prepared, Matrix design, int rank, Session session) {
        this.prepared = prepared;
        this.design = design;
        this.rank = rank;
        this.session = session;
        userBlocks = variables.blocks();
        reduced = Blocks.of(prepared.stream().mapToInt(PreparedBlock::size).toArray())
                .named(variables.blockNames());
    }

    TraceSum of(Moments moments) {
        return moments instanceof ProductSums products
                ? posed(operator(products), rank)
                : of(heldData(), rank).withEmbedding(this);
    }

    /** Returns the problem at rank 1 on other manifolds, for sweeps alone. */
    TraceSum on(List<Manifold> manifolds, Moments moments) {
        Operator operator = moments instanceof ProductSums products
                ? operator(products)
                : new DataOperator(reduced, perBlock(i -> prepared.get(i).data().orElseThrow()), design, session);
        return TraceSum.of(operator, 1, manifolds).withEmbedding(this);
    }

    private Matrix heldData() {
        return Matrix.beside(
                prepared.stream().map(block -> block.data().orElseThrow()).toList());
    }

    /** Returns A, the data in the coordinates of S. */
    Matrix data(Dataset dataset) {
        if (dataset.moments() instanceof CentredData) {
            return heldData();
        }
        Samples samples = dataset.samples()
                .orElseThrow(() ->
                        new InputException("a permutation test needs the samples, not only their cross-products"));
        Moments moments = dataset.moments();

        MatrixBuffer raw = MatrixBuffer.zeros((int) moments.count(), reduced.dimension());
        int[] next = {0};
        samples.forEach((id, row) -> {
            for (int j = 0; j < row.length; j++) {
                raw.set(next[0], j, Double.isNaN(row[j]) ? moments.mean(j) : row[j]);
            }
            next[0]++;
        });
        return Matrix.beside(perBlock(i -> {
            double[] centers = prepared.get(i).centers();
            double[] scales = prepared.get(i).scales();
            Matrix scaled = Matrix.of(
                    raw.rows(), scales.length, (k, j) -> (raw.get(k, reduced.start(i) + j) - centers[j]) / scales[j]);
            return prepared.get(i).whitening().map(w -> scaled.times(w.root())).orElse(scaled);
        }));
    }

    /** Returns the problem of data in the coordinates of S. */
    TraceSum of(Matrix data, int components) {
        return posed(operator(data), components);
    }

    private Operator operator(Matrix data) {
        int dimension = reduced.dimension();
        int count = reduced.count();
        double own = design.get(0, 0);
        boolean uniform = (own == 0 || own == 1) && design.equals(Matrix.of(count, count, (i, j) -> i == j ? own : 1));
        if (uniform && Footprint.mayStayFactored(dimension, data.rows())) {
            return session.factoredOperator(reduced, data, own == 1);
        }
        ProductCollector.requireMemory(dimension);
        Matrix gram =
                session.backend((double) data.rows() * dimension * dimension).gram(data);
        return assembled((i, j) -> gram.slice(reduced.start(i), reduced.end(i), reduced.start(j), reduced.end(j)));
    }

    private Operator operator(ProductSums products) {
        Backend backend = session.backend(prepared.stream()
                .filter(block -> block.whitening().isPresent())
                .mapToDouble(block -> 2.0 * block.size() * block.size() * reduced.dimension())
                .sum());
        return assembled((i, j) -> {
            PreparedBlock left = prepared.get(i);
            PreparedBlock right = prepared.get(j);
            Matrix cross = Matrix.of(left.size(), right.size(), (a, b) -> left.cross(products, a, right, b));
            Matrix half = left.whitening()
                    .map(w -> backend.multiply(w.root().transpose(), cross))
                    .orElse(cross);
            return right.whitening().map(w -> backend.multiply(half, w.root())).orElse(half);
        });
    }

    /** Weighs each block on or below the diagonal, and mirrors it, so that S is exactly symmetric. */
    private Operator assembled(BiFunction<Integer, Integer, Matrix> crossProduct) {
        MatrixBuffer s = MatrixBuffer.zeros(reduced.dimension(), reduced.dimension());
        for (int j = 0; j < reduced.count(); j++) {
            for (int i = j; i < reduced.count(); i++) {
                double weight = design.get(i, j);
                if (weight == 0) {
                    continue;
                }
                Matrix block = crossProduct.apply(i, j);
                for (int b = 0; b < block.columns(); b++) {
                    for (int a = i == j ? b : 0; a < block.rows(); a++) {
                        s.set(reduced.start(i) + a, reduced.start(j) + b, weight * block.get(a, b));
                        s.set(reduced.start(j) + b, reduced.start(i) + a, weight * block.get(a, b));
                    }
                }
            }
        }
        return session.denseOperator(reduced, s.freeze(), true);
    }

    private TraceSum posed(Operator operator, int components) {
        return TraceSum.of(operator, components, session.manifold("stiefel"));
    }

    Blocks reducedBlocks() {
        return reduced;
    }

    @Override
    public Blocks blocks() {
        return userBlocks;
    }

    @Override
    public Matrix lift(MatrixView point) {
        return Matrix.stacked(perBlock(i -> prepared.get(i).lift(reduced.rowsOf(point, i))));
    }

    @Override
    public Matrix reduce(MatrixView point) {
        return Matrix.stacked(perBlock(i -> prepared.get(i).reduce(userBlocks.rowsOf(point, i))));
    }

    private List<Matrix> perBlock(IntFunction<Matrix> part) {
        return IntStream.range(0, prepared.size()).mapToObj(part).toList();
    }
}
