package org.otsm.api.spi;

import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Embedding;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.TraceSum;

/** What a {@link Problem} is handed. Thread-safe. The framework implements it, and may add methods. */
public interface Session extends Context {
    /** Solves and certifies as the user's options say. Call it only for a problem whose verdict may be reported. */
    Solution solve(TraceSum sum);

    /**
     * Returns a stationary point quickly, with no certificate, for the steps before or beside the final problem:
     * rescaling, reweighting, permutations. It sets out from {@link TraceSum#start()} or else a spectral start, ignores
     * the user's start and solver, and does not apply the embedding.
     */
    Matrix explore(TraceSum sum);

    /**
     * Returns this session under other options, for a problem that solves in steps, each with a point of its own. The time limit, the
     * cancellation and the warnings stay those of this run.
     *
     * @since 0.2.0
     */
    default Session with(SolveOptions options) {
        throw new UnsupportedOperationException("this session is older than steps");
    }

    /** Returns the point that the user gave to start from or to check. Only an {@link Embedding} needs to know it. */
    default Optional<Matrix> suppliedPoint() {
        return options().point();
    }

    /**
     * Returns a manifold by name.
     *
     * @throws InputException if there is none; the message lists the known ones
     */
    Manifold manifold(String name);

    /**
     * Returns the operator of a matrix, without its diagonal blocks unless they are kept.
     *
     * @throws InputException unless what is kept is finite, and {@link Matrix#requireSymmetric symmetric}
     */
    Operator denseOperator(Blocks blocks, Matrix symmetric, boolean keepDiagonal);

    /** Returns the operator with Sᵢⱼ = Aᵢ′Aⱼ for a finite n × D matrix A. It never forms S. */
    Operator factoredOperator(Blocks blocks, Matrix factor, boolean keepDiagonal);

    /**
     * Returns the operator of a sparse matrix, without its diagonal blocks unless they are kept. Starts, solvers and
     * certificates then use a sparse factorization where it fits.
     *
     * @since 0.2.0
     */
    default Operator sparseOperator(SparseBlocks matrix, boolean keepDiagonal) {
        throw new UnsupportedOperationException("this session is older than sparse operators");
    }
}
