package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** Finds the coordinates in a data set that MorphoJ exported: RawCoord1, RawCoord2 and so on, or else fitted ones. */
final class MorphoJColumns {
    private static final Pattern NAME = Pattern.compile("(?i)(Raw|Proc|Symm?)[ ._]?Coord[ ._]?(\\d{1,7})");

    /** Fitted coordinates are centred to their printed digits, and a wrong grouping leaves this share of their size. */
    private static final double OFF_CENTRE = 1e-2;

    private final Path file;
    private final String kind;

    /** Where the coordinates stand, in the order of their numbers. */
    final int[] places;

    private MorphoJColumns(Path file, String kind, int[] places) {
        this.file = file;
        this.kind = kind;
        this.places = places;
    }

    /** Returns nothing if the header is not MorphoJ's. */
    static Optional<MorphoJColumns> find(Path file, List<String> columns) {
        Map<String, Map<Integer, Integer>> kinds = new HashMap<>();
        for (int j = 0; j < columns.size(); j++) {
            Matcher name = NAME.matcher(columns.get(j));
            if (name.matches()) {
                kinds.computeIfAbsent(name.group(1).toLowerCase(Locale.ROOT), unused -> new HashMap<>())
                        .put(Integer.valueOf(name.group(2)), j);
            }
        }
        return Stream.of("raw", "proc", "symm", "sym")
                .filter(kinds::containsKey)
                .findFirst()
                .map(kind -> {
                    Map<Integer, Integer> numbered = kinds.getOrDefault(kind, Map.of());
                    return new MorphoJColumns(
                            file,
                            kind,
                            IntStream.rangeClosed(1, numbered.size())
                                    .map(k -> Optional.ofNullable(numbered.get(k))
                                            .orElseThrow(() -> new InputException(
                                                    file + ": this export of MorphoJ lacks the column of coordinate "
                                                            + k + "; export it again")))
                                    .toArray());
                });
    }

    /** The export does not say how many coordinates a landmark has, though their number may. */
    int dimensions(OptionalInt given) {
        int[] possible = (given.isPresent() ? given.stream() : IntStream.of(2, 3))
                .filter(d -> places.length % d == 0)
                .toArray();
        if (possible.length != 1) {
            throw new InputException(file + ": the " + places.length + " coordinates of this export of MorphoJ "
                    + (possible.length == 0
                            ? "do not divide into landmarks; check --dimensions, or export it again"
                            : "could be landmarks in 2 or in 3 dimensions; say which with --dimensions"));
        }
        return possible[0];
    }

    /** Returns what was read, with raw coordinates of 9999 missing. Fitted ones show whether the dimensions were right. */
    Landmarks checked(Landmarks read, LandmarkReader options) {
        if (kind.equals("raw")) {
            return options.withGapsAt(Coordinates.MISSING_CODE, read);
        }
        int other = read.dimensions() == 2 ? 3 : 2;
        Matrix first = read.specimens().get(0);
        double[] row =
                Arrays.stream(first.toRows()).flatMapToDouble(Arrays::stream).toArray();
        if (row.length % other == 0 && !isCentred(first) && isCentred(Coordinates.folded(row, other))) {
            throw new InputException(file + ": MorphoJ's fitted coordinates are centred in " + other
                    + " dimensions, and not in " + read.dimensions() + "; use --dimensions " + other);
        }
        options.remarks.warn(
                file,
                "this export of MorphoJ has no raw coordinates, so its fitted ones were taken, which all have one size");
        return read;
    }

    private static boolean isCentred(Matrix specimen) {
        return Matrix.of(1, specimen.rows(), (i, k) -> 1).times(specimen).norm() < OFF_CENTRE * specimen.norm();
    }
}
