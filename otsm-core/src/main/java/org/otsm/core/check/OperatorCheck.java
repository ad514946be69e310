package org.otsm.core.check;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.spi.Context;
import org.otsm.core.operator.DenseOperator;
import org.otsm.core.operator.FactoredOperator;
import org.otsm.core.operator.ReplacedDiagonal;
import org.otsm.core.operator.SparseOperator;
import org.otsm.core.start.RandomStart;

/**
 * Tests on two random vectors that an operator's methods describe one finite, symmetric matrix. The objective comes
 * from its products, but a proof from its columns, its factor or its nonzero part, and reads only one triangle.
 */
public final class OperatorCheck {
    /** Far above the rounding of a product in double precision, and far below any wrong entry that could matter. */
    private static final double ROUNDING = 1e-9;

    private final Operator operator;
    private final Blocks blocks;
    private final Matrix probe;
    private final MatrixBuffer image;
    private final RandomGenerator random;

    private OperatorCheck(Operator operator, Context context) {
        this.operator = operator;
        blocks = operator.blocks();
        random = context.random("operator check");
        probe = RandomStart.gaussian(blocks.dimension(), 2, random);
        image = MatrixBuffer.zeros(blocks.dimension(), 2);
    }

    /**
     * Tests an operator, unless it is one of the session's, which checked their matrices when they were made.
     *
     * @throws InputException with the operator's class and what is wrong with it
     */
    public static void run(Operator operator, Context context) {
        if (!(operator instanceof DenseOperator
                || operator instanceof FactoredOperator
                || operator instanceof SparseOperator)) {
            new OperatorCheck(operator, context).run(context);
        }
    }

    private void run(Context context) {
        boolean hasDiagonal = requireDiagonalShapes();
        operator.multiply(probe, image);
        require(Double.isFinite(image.largestEntry()), "gave a product that is not finite");
        require(operator.largestEntry() != 0 || image.largestEntry() == 0, "is not zero, although its largestEntry is");
        requireSymmetric(image);
        if (hasDiagonal) {
            // Large diagonal blocks would hide a fault in the others.
            List<Optional<Matrix>> none = Collections.nCopies(blocks.count(), Optional.empty());
            MatrixBuffer coupled = MatrixBuffer.zeros(blocks.dimension(), 2);
            new ReplacedDiagonal(operator, none, random).multiply(probe, coupled);
            requireSymmetric(coupled);
        }
        requireColumn(operator, "has a copyColumns that disagrees with its products");
        operator.nonzeroPart().ifPresent(this::requireNonzeroPart);
        operator.factor().ifPresent(this::requireFactor);
        operator.sparse().ifPresent(matrix -> requireSparse(matrix, context));
    }

    private boolean requireDiagonalShapes() {
        boolean present = false;
        for (int i = 0; i < blocks.count(); i++) {
            Optional<Matrix> own = operator.diagonalBlock(i);
            present |= own.isPresent();
            require(
                    own.isEmpty()
                            || (own.get().rows() == blocks.size(i) && own.get().columns() == blocks.size(i)),
                    "has a diagonalBlock of the wrong size");
        }
        return present;
    }

    private void requireSymmetric(MatrixView product) {
        double asymmetry = probe.columnDot(0, product, 1) - probe.columnDot(1, product, 0);
        require(Math.abs(asymmetry) <= ROUNDING * product.norm(), "is not symmetric: x'Sy and y'Sx differ");
    }

    /** Compares a random column of S, or of its nonzero part, with that row of the product. */
    private void requireColumn(Operator part, String fault) {
        Blocks kept = part.blocks();
        int index = random.nextInt(kept.dimension());
        MatrixBuffer column = MatrixBuffer.zeros(kept.dimension(), 1);
        part.copyColumns(index, column);
        int block = kept.containing(index);
        double difference = image.get(blocks.start(block) + index - kept.start(block), 0);
        for (int i = 0; i < kept.count(); i++) {
            for (int k = 0; k < kept.size(i); k++) {
                difference -= column.get(kept.start(i) + k, 0) * probe.get(blocks.start(i) + k, 0);
            }
        }
        require(Math.abs(difference) <= ROUNDING * image.norm(), fault);
    }

    private void requireNonzeroPart(Operator part) {
        String fault = "has a nonzeroPart that disagrees with its products";
        Blocks kept = part.blocks();
        require(kept.count() == blocks.count(), fault);
        for (int i = 0; i < blocks.count(); i++) {
            require(kept.size(i) <= blocks.size(i), fault);
            for (int row = blocks.start(i) + kept.size(i); row < blocks.end(i); row++) {
                require(image.get(row, 0) == 0, fault);
            }
        }
        requireColumn(part, fault);
    }

    /** Compares x′Sy with the sum of (Aᵢxᵢ)′(Aⱼyⱼ) over i ≠ j, and of the diagonal blocks' terms. */
    private void requireFactor(Matrix factor) {
        String fault = "has a factor that disagrees with its products";
        require(factor.columns() == blocks.dimension(), fault);
        MatrixBuffer earlier = MatrixBuffer.zeros(factor.rows(), 2);
        MatrixBuffer own = MatrixBuffer.zeros(factor.rows(), 2);
        double difference = probe.columnDot(0, image, 1);
        for (int i = 0; i < blocks.count(); i++) {
            own.clear();
            own.addProduct(factor, probe, 0, factor.rows(), blocks.start(i), blocks.end(i));
            difference -= own.columnDot(0, earlier, 1) + own.columnDot(1, earlier, 0);
            earlier.addScaled(1, own);
            Optional<Matrix> diagonal = operator.diagonalBlock(i);
            if (diagonal.isPresent()) {
                Matrix part = blocks.rowsOf(probe, i);
                difference -= part.columnDot(0, diagonal.get().times(part), 1);
            }
        }
        require(Math.abs(difference) <= ROUNDING * (image.norm() + 1e-5 * earlier.dot(earlier)), fault);
    }

    private void requireSparse(SparseBlocks matrix, Context context) {
        String fault = "has a sparse form that disagrees with its products";
        require(
                matrix.blocks().count() == blocks.count()
                        && IntStream.range(0, blocks.count())
                                .allMatch(i -> matrix.blocks().size(i) == blocks.size(i)),
                fault);
        MatrixBuffer product = MatrixBuffer.zeros(blocks.dimension(), 2);
        new SparseOperator(matrix, operator::diagonalBlock, context).multiply(probe, product);
        require(product.plus(-1, image).norm() <= ROUNDING * image.norm(), fault);
    }

    private void require(boolean condition, String fault) {
        if (!condition) {
            throw new InputException("the operator " + operator.getClass().getName() + " " + fault
                    + ", so nothing can be proved about it; mend it, and test it with OperatorContract");
        }
    }
}
