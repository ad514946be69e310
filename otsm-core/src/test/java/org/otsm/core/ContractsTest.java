package org.otsm.core;

import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.core.manifold.Rotations;
import org.otsm.core.manifold.Stiefel;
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
