package org.otsm.cert;

import java.util.Random;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.spi.Context;
import org.otsm.linalg.ojalgo.OjAlgoBackend;

/** The services of a run without the core: one thread, one backend, and eigenvalues by full decomposition. */
final class PlainContext implements Context {
    private final Backend backend = new OjAlgoBackend();

    /** By so much every iterative estimate is too low, as a poor one would be. */
    double underestimate;

    boolean stopped;

    @Override
    public SolveOptions options() {
        return SolveOptions.defaults();
    }

    @Override
    public Backend backend(double operations) {
        return backend;
    }

    @Override
    public Eigen eigen(MatrixView symmetric) {
        return backend.eigen(symmetric);
    }

    @Override
    public Eigen largestEigen(LinearMap map, MatrixView guess, double tolerance) {
        Matrix identity = Matrix.identity(guess.rows(), guess.rows());
        MatrixBuffer whole = MatrixBuffer.zeros(guess.rows(), guess.rows());
        map.multiply(identity, whole);
        return eigen(whole.symmetricPart().plus(-underestimate, identity)).leading(guess.columns());
    }

    @Override
    public RandomGenerator random(String purpose) {
        return new Random(purpose.hashCode());
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public void parallel(int count, IntConsumer task) {
        IntStream.range(0, count).forEach(task);
    }

    @Override
    public boolean shouldStop() {
        return stopped;
    }

    @Override
    public void step(String task, long done, long total) {}

    @Override
    public void warn(String message) {}
}
