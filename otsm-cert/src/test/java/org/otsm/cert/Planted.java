package org.otsm.cert;

import java.util.Random;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.Svd;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Witness;

/**
 * Sᵢⱼ = aᵢaⱼUᵢ·diag(3, 1, rival)·Uⱼ′, with a point near the first two columns of the Uᵢ. That is the optimum if the rival is
 * below 1, and a stationary point that the first and third columns beat if it is above.
 */
record Planted(Stored operator, Matrix point) {
    static final Blocks BLOCKS = Blocks.of(3, 5, 3);
    static final int RANK = 2;

    private static final PlainContext CONTEXT = new PlainContext();

    /** Takes the scale of S, the ratio of each aᵢ to the one before, and the point's distance from the columns. */
    static Planted of(long seed, double rival, double scale, double spread, double off) {
        Random random = new Random(seed);
        Backend backend = CONTEXT.backend(0);
        Matrix frames = Matrix.stacked(IntStream.range(0, BLOCKS.count())
                .mapToObj(i -> backend.orthonormalBasis(gaussian(BLOCKS.size(i), RANK + 1, random)))
                .toList());
        double[] values = {3, 1, rival};
        Matrix root = Matrix.of(
                frames.rows(),
                RANK + 1,
                (i, k) -> frames.get(i, k) * Math.sqrt(scale * values[k]) * Math.pow(spread, BLOCKS.containing(i)));
        Matrix point = Matrix.stacked(IntStream.range(0, BLOCKS.count())
                .mapToObj(i -> {
                    Svd svd = backend.svd(BLOCKS.rowsOf(frames, i)
                            .columnRange(0, RANK)
                            .plus(off, gaussian(BLOCKS.size(i), RANK, random)));
                    return svd.left().times(svd.right().transpose());
                })
                .toList());
        return new Planted(Stored.of(BLOCKS, root.times(root.transpose()).symmetricPart()), point);
    }

    static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    Witness witness() {
        return WzlCertificate.witness(PlainCandidate.of(operator, point, Manifold.Kind.STIEFEL, CONTEXT));
    }
}
