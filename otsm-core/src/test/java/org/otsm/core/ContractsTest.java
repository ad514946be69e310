package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.core.manifold.Rotations;
import org.otsm.core.manifold.Stiefel;
import org.otsm.core.operator.AveragedOperator;
import org.otsm.core.operator.ReplacedDiagonal;
import org.otsm.testkit.ManifoldContract;
import org.otsm.testkit.OperatorContract;

class ContractsTest extends WithOtsm {
    private static final Blocks BLOCKS = Blocks.of(3, 1, 270, 5, 2, 600, 7);
    private static final Matrix DATA = Instance.gaussian(9, BLOCKS.dimension(), new Random(1));
    private static final Instance WHOLE = new Instance(DATA.transposeTimes(DATA), BLOCKS, 1, "stiefel");
    private static final Matrix HOLLOW = WHOLE.withoutDiagonal().s();

    private abstract static class Operators extends OperatorContract {
        private final Operator operator;
        private final Matrix matrix;

        Operators(boolean factored, boolean keepDiagonal) {
            matrix = keepDiagonal ? WHOLE.s() : HOLLOW;
            operator = otsm.solve(session -> factored
                    ? session.factoredOperator(BLOCKS, DATA, keepDiagonal)
                    : session.denseOperator(BLOCKS, WHOLE.s(), keepDiagonal));
        }

        @Override
        protected Operator operator() {
            return operator;
        }

        @Override
        protected Matrix matrix() {
            return matrix;
        }
    }

    @Nested
    class Dense extends Operators {
        Dense() {
            super(false, true);
        }
    }

    @Nested
    class DenseWithoutDiagonal extends Operators {
        DenseWithoutDiagonal() {
            super(false, false);
        }
    }

    @Nested
    class Factored extends Operators {
        Factored() {
            super(true, true);
        }
    }

    @Nested
    class FactoredWithoutDiagonal extends Operators {
        FactoredWithoutDiagonal() {
            super(true, false);
        }
    }

    @Nested
    class Sparse extends OperatorContract {
        private final Blocks blocks = Blocks.of(new Random(1).ints(60, 1, 6).toArray());
        private final Matrix matrix = Graphs.CROWDED.gaussian(blocks, new Random(2));

        @Override
        protected Operator operator() {
            return otsm.solve(session -> session.sparseOperator(Graphs.sparse(matrix, blocks), true));
        }

        @Override
        protected Matrix matrix() {
            return matrix;
        }
    }

    @Nested
    class WithAnotherDiagonal extends OperatorContract {
        @Override
        protected Operator operator() {
            List<Optional<Matrix>> none = Collections.nCopies(BLOCKS.count(), Optional.empty());
            return otsm.solve(session ->
                    new ReplacedDiagonal(session.denseOperator(BLOCKS, WHOLE.s(), true), none, new Random(1)));
        }

        @Override
        protected Matrix matrix() {
            return HOLLOW;
        }
    }

    @Nested
    class Averaged extends OperatorContract {
        private final Blocks pairs = Blocks.uniform(15, 2);

        /** The operator keeps the largest entry of the plain one, so that is put where averaging does not lower it. */
        private final Matrix data = Matrix.beside(List.of(Matrix.identity(9, 2).times(8), DATA.columnRange(2, 30)));

        @Override
        protected Operator operator() {
            Operator averaged =
                    otsm.solve(session -> new AveragedOperator(session.factoredOperator(pairs, data, true)));
            assertThat(averaged.factor()).isPresent();
            return averaged;
        }

        @Override
        protected Matrix matrix() {
            Matrix turn = Matrix.of(30, 30, (i, j) -> i / 2 == j / 2 ? i - j : 0);
            Matrix s = data.transposeTimes(data);
            return s.plus(1, turn.times(s).times(turn.transpose())).times(0.5);
        }
    }

    @Nested
    class TallStiefel extends ManifoldContract {
        @Override
        protected Manifold manifold() {
            return new Stiefel();
        }

        @Override
        protected int rows(int columns) {
            return columns * columns;
        }
    }

    @Nested
    class SquareStiefel extends TallStiefel {
        @Override
        protected int rows(int columns) {
            return columns;
        }
    }

    @Nested
    class ProperRotations extends SquareStiefel {
        @Override
        protected Manifold manifold() {
            return new Rotations();
        }
    }
}
