package org.otsm.core.start;

import java.util.ArrayList;
import java.util.List;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;

/**
 * The paper's start "sb", after Shapiro and Botha (1988): "tb" on S with the diagonal blocks Sᵢᵢ − Σⱼ (SᵢⱼSᵢⱼ′)^½. The
 * paper prints them without the Sᵢᵢ, but its tables were made with it. It costs m² small decompositions.
 */
public final class ShapiroBothaStart implements Start {
    /** With two blocks the top eigenvalue is repeated. Strengthening the off-diagonal blocks by this share picks the leading singular vectors, whatever the eigensolver. */
    private static final double TIE_BREAK = 1e-7;

    @Override
    public String name() {
        return "sb";
    }

    @Override
    public String description() {
        return "The top r eigenvectors of S with Shapiro and Botha's diagonal";
    }

    @Override
    public Matrix propose(TraceSum sum, Context context) {
        Blocks blocks = sum.blocks();
        List<Matrix> corrections = new ArrayList<>();
        for (int i = 0; i < blocks.count(); i++) {
            corrections.add(correction(sum, i, context));
        }
        LinearMap corrected = (x, target) -> {
            List<Matrix> parts = new ArrayList<>();
            for (int i = 0; i < blocks.count(); i++) {
                parts.add(corrections.get(i).times(blocks.rowsOf(x, i)));
            }
            sum.operator().multiply(x, target);
            target.scale(1 + TIE_BREAK);
            target.addScaled(-1, Matrix.stacked(parts));
        };
        return TenBergeStart.spectral(sum, corrected, TenBergeStart.EXACT, context);
    }

    private static Matrix correction(TraceSum sum, int block, Context context) {
        Blocks blocks = sum.blocks();
        int size = blocks.size(block);
        MatrixBuffer roots = MatrixBuffer.zeros(size, size);
        if (context.shouldStop()) {
            return roots.freeze();
        }
        MatrixBuffer columns = MatrixBuffer.zeros(blocks.dimension(), size);
        sum.operator().copyColumns(blocks.start(block), columns);
        Backend backend = context.backend(10.0 * blocks.dimension() * blocks.dimension() * size);
        for (int j = 0; j < blocks.count(); j++) {
            Svd svd = backend.svd(blocks.rowsOf(columns, j));
            Matrix right = svd.right();
            roots.addProduct(right, Matrix.of(svd.count(), size, (k, i) -> svd.value(k) * right.get(i, k)));
        }
        sum.operator().diagonalBlock(block).ifPresent(own -> roots.addScaled(TIE_BREAK, own));
        return roots.freeze();
    }
}
