package org.otsm.cryoem;

import java.util.Arrays;
import org.otsm.api.linalg.Matrix;

/** What a detection that searched shifts knows besides the lines. */
final class LineShifts {
    /** For i &lt; j, entry [i][j − i − 1] is sᵢⱼ in the finest pixels. */
    final short[][] pairs;

    /** A row for each image: the origin that it was given, and the size of its pixels over the finest. */
    private final Matrix given;

    LineShifts(Images images) {
        pairs = new short[images.count()][];
        Arrays.setAll(pairs, i -> new short[pairs.length - i - 1]);
        given = Matrix.of(
                pairs.length,
                3,
                (i, k) -> k == 2 ? images.scale(i) : Math.floorDiv(images.size(), 2) - images.centre(i, k));
    }

    int along(int i, int j) {
        return pairs[i][j - i - 1];
    }

    /** Returns the origins in the images' own pixels, given what the lines add to them in the finest. */
    Matrix origins(Matrix found) {
        return Matrix.of(pairs.length, 2, (i, axis) -> given.get(i, axis) + found.get(i, axis) / given.get(i, 2));
    }
}
