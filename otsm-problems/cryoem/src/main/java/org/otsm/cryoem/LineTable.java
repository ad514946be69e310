package org.otsm.cryoem;

import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.table.RowCursor;

/** One reading of a common-line matrix, row by row. */
final class LineTable {
    /** Entries that all fall in a part of the circle with this probability or less do not do so by chance. */
    private static final double TELLING = 1e-7;

    private final String name;
    private final RowCursor cursor;
    private final int rays;
    private final int images;
    private final int[][] pairs;
    private CommonLines.Layout layout;
    private int largest;
    private long present;
    private long oneSided;

    LineTable(String name, RowCursor cursor, int rays, CommonLines.Layout layout) {
        this.name = name;
        this.cursor = cursor;
        this.rays = rays;
        this.layout = layout;
        images = cursor.columns().size();
        if (images > CommonLines.MOST_IMAGES) {
            throw new InputException(name + " has " + images + " columns, but the common lines of at most "
                    + CommonLines.MOST_IMAGES + " images are read; check that it is a common-line matrix");
        }
        pairs = CommonLines.allocate(images, rays);
    }

    CommonLines read(Consumer<String> warnings) {
        int row = 0;
        for (; row < images && cursor.next(); row++) {
            if (layout == CommonLines.Layout.AUTO) {
                layout = cursor.number(0) == 0 ? CommonLines.Layout.MATLAB : CommonLines.Layout.PYTHON;
            }
            readRow(row);
        }
        if (row < images || cursor.next()) {
            throw new InputException(name + " has " + images + " columns, but " + (row < images ? row : "more")
                    + " rows; a common-line matrix has one of each for every image");
        }
        String misfit = name + ": the largest entry is " + largest + ", which does not fit --rays " + rays
                + "; give the number of rays that the matrix was made with";
        boolean telling = Math.pow((largest + 1.0) / rays, (double) present) < TELLING;
        if (telling && largest <= rays / 2) {
            throw new InputException(misfit);
        }
        if (telling && largest + 1 < 0.9 * rays) {
            warnings.accept(misfit);
        }
        if (oneSided > 0) {
            warnings.accept(name + ": pairs with a ray in only one of their images were taken as missing (" + oneSided
                    + ")" + (layout == CommonLines.Layout.MATLAB ? "; if 0 is a ray, use --layout python" : ""));
        }
        return new CommonLines(rays, pairs);
    }

    private void readRow(int row) {
        for (int j = 0; j < row; j++) {
            int there = CommonLines.first(pairs[j][row - j - 1]);
            int here = ray(j);
            boolean both = here != rays && there != rays;
            pairs[j][row - j - 1] = both ? CommonLines.pack(there, here) : CommonLines.pack(rays, rays);
            present += both ? 1 : 0;
            oneSided += !both && here != there ? 1 : 0;
        }
        if (cursor.number(row) > 0) {
            throw new InputException(cursor.place(row)
                    + ": the diagonal of a common-line matrix holds -1 (Python) or 0 (MATLAB), but this is "
                    + cursor.text(row));
        }
        for (int j = row + 1; j < images; j++) {
            pairs[row][j - row - 1] = CommonLines.pack(ray(j), 0);
        }
    }

    /** Returns a ray from 0, or the number of rays for a missing one. */
    private int ray(int column) {
        double entry = cursor.number(column);
        int base = layout == CommonLines.Layout.MATLAB ? 1 : 0;
        int whole = (int) entry;
        if (Double.isNaN(entry) || entry == base - 1) {
            return rays;
        }
        // ASPIRE rounds an angle just below a full turn up to the number of rays.
        if (whole != entry || whole < base || whole > rays + base) {
            throw new InputException(
                    cursor.place(column) + ": " + cursor.text(column)
                            + (entry > rays
                                    ? " does not fit --rays " + rays
                                            + "; give the number of rays that the matrix was made with"
                                    : " is no ray; rays are whole numbers from " + base + ", and " + (base - 1)
                                            + " marks a missing pair; see --layout, or --header yes if the first row numbers the columns"));
        }
        largest = Math.max(largest, whole);
        return whole - base == rays ? 0 : whole - base;
    }
}
