package org.otsm.procrustes;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Session;

/** The moves that a specimen may make, and the run in which it makes them. */
record Fitting(Procrustes.Scale scale, boolean reflect, Session session) {
    /** Specimens in one parallel task. Sums are taken task by task, so the number of threads changes no bit. */
    static final int GRAIN = 256;

    Fitting reflecting() {
        return new Fitting(scale, true, session);
    }

    Manifold manifold() {
        return session.manifold(reflect ? "stiefel" : "so");
    }

    /** Returns the allowed O that brings {@code from}·O nearest to {@code onto}. */
    Matrix rotation(MatrixView from, MatrixView onto) {
        return nearest(from.transposeTimes(onto));
    }

    Matrix nearest(Matrix square) {
        MatrixBuffer nearest = MatrixBuffer.zeros(square.rows(), square.rows());
        manifold().projector(square.rows(), square.rows()).project(square, nearest);
        return nearest.freeze();
    }

    /** Returns the results of a task on consecutive ranges of specimens, in order. */
    <T> List<T> perRange(int count, BiFunction<Integer, Integer, T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>((count - 1) / GRAIN + 1);
        session.parallelRanges(count, GRAIN, (from, to) -> results.set(from / GRAIN, task.apply(from, to)));
        return IntStream.range(0, results.length()).mapToObj(results::get).toList();
    }
}
