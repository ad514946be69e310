package org.otsm.cryoem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/**
 * For each pair of images, the ray of each along which their Fourier transforms agree. Ray k lies at the angle
 * 2πk/rays from the image's x axis (its columns) towards its y axis. Images count from 0. Immutable.
 */
public final class CommonLines {
    /** How a table numbers its rays. */
    public enum Layout {
        /** MATLAB's if the first entry is 0, else Python's. */
        AUTO,
        /** From 0, with −1 for a missing pair. */
        PYTHON,
        /** From 1, with 0 for a missing pair. */
        MATLAB
    }

    static final int FEWEST_IMAGES = 3;

    /** No file is read with more. Their lines alone take 20 GB. */
    static final int MOST_IMAGES = 100_000;

    private static final int MOST_RAYS = 32_000;

    private final int rays;

    /** For i &lt; j, entry [i][j − i − 1] packs the ray in i above that in j. A missing pair has {@code rays} in both. */
    final int[][] pairs;

    /** The rays' cosines and sines in turn, and then the zeros of a missing pair. */
    final double[] directions;

    private final Optional<LineShifts> shifts;

    CommonLines(int rays, int[][] pairs) {
        this(rays, pairs, Optional.empty());
    }

    CommonLines(int rays, int[][] pairs, Optional<LineShifts> shifts) {
        this.shifts = shifts;
        this.rays = rays;
        this.pairs = pairs;
        directions = new double[2 * rays + 2];
        for (int k = 0; k < rays; k++) {
            directions[2 * k] = Math.cos(2 * Math.PI * k / rays);
            directions[2 * k + 1] = Math.sin(2 * Math.PI * k / rays);
        }
    }

    /** Returns the lines with {@code ray(i, j)} in image i, where a negative one marks a missing pair. */
    public static CommonLines of(int images, int rays, IntBinaryOperator ray) {
        int[][] pairs = allocate(images, rays);
        for (int i = 0; i < images; i++) {
            for (int j = i + 1; j < images; j++) {
                int here = ray.applyAsInt(i, j);
                int there = ray.applyAsInt(j, i);
                pairs[i][j - i - 1] = here < 0 || there < 0 ? pack(rays, rays) : pack(here % rays, there % rays);
            }
        }
        return new CommonLines(rays, pairs);
    }

    /**
     * Reads a square table whose entry in row i and column j is the ray in image i, as ASPIRE writes it.
     *
     * @throws InputException if it is not square, or does not fit the number of rays
     */
    public static CommonLines read(TableSource table, int rays, Layout layout, Consumer<String> warnings) {
        try (RowCursor cursor = table.open()) {
            return new LineTable(table.name(), cursor, rays, layout).read(warnings);
        }
    }

    static void requireRays(int rays) {
        if (rays < 4 || rays > MOST_RAYS) {
            throw new InputException("the number of rays must lie between 4 and " + MOST_RAYS + ", but is " + rays);
        }
    }

    static int[][] allocate(int images, int rays) {
        requireRays(rays);
        if (images < FEWEST_IMAGES) {
            throw new InputException("common lines orient three images or more, but there are " + images);
        }
        InputException.requireMemory(
                "the common lines of " + images + " images", 2.0 * images * images, () -> 16.0 * images * images);
        int[][] pairs = new int[images][];
        Arrays.setAll(pairs, i -> new int[images - i - 1]);
        return pairs;
    }

    static int pack(int inFirst, int inSecond) {
        return inFirst << 16 | inSecond;
    }

    static int first(int pair) {
        return pair >>> 16;
    }

    static int second(int pair) {
        return pair & 0xffff;
    }

    /** Returns the number of images. */
    public int images() {
        return pairs.length;
    }

    /** Returns the number of rays in a full circle. */
    public int rays() {
        return rays;
    }

    /** Returns the ray in one image that it shares with another, or −1 if there is none. */
    public int ray(int image, int other) {
        int ray = image == other
                ? rays
                : image < other ? first(pairs[image][other - image - 1]) : second(pairs[other][image - other - 1]);
        return ray == rays ? -1 : ray;
    }

    Optional<LineShifts> shifts() {
        return shifts;
    }

    /** Returns the lines among some of the images. */
    CommonLines among(List<Integer> images) {
        return of(images.size(), rays, (i, j) -> ray(images.get(i), images.get(j)));
    }

    /** Returns the images outside the largest group that common lines connect. */
    int[] disconnected() {
        int[] groups = new int[images()];
        int largest = 0;
        int most = 0;
        for (int seed = 0; seed < groups.length; seed++) {
            int size = groups[seed] == 0 ? spread(seed, groups) : 0;
            largest = size > most ? seed + 1 : largest;
            most = Math.max(most, size);
        }
        int main = largest;
        return IntStream.range(0, groups.length).filter(i -> groups[i] != main).toArray();
    }

    /** Returns whether an image has exactly one line, about which it can turn freely. */
    boolean hasOneLine(int image) {
        return IntStream.range(0, images())
                        .filter(other -> ray(image, other) >= 0)
                        .limit(2)
                        .count()
                == 1;
    }

    /** Marks all that an image reaches with its number from 1, and returns how many they are. */
    private int spread(int seed, int[] groups) {
        int[] queue = new int[groups.length];
        int size = 0;
        queue[size++] = seed;
        groups[seed] = seed + 1;
        for (int next = 0; next < size && size < groups.length; next++) {
            for (int other = seed + 1; other < groups.length; other++) {
                if (groups[other] == 0 && ray(queue[next], other) >= 0) {
                    groups[other] = seed + 1;
                    queue[size++] = other;
                }
            }
        }
        return size;
    }
}
