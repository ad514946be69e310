package org.otsm.procrustes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;

/**
 * Configurations of the same landmarks: for each specimen, a matrix with a landmark in each row. A landmark with NaN in
 * any coordinate is missing. Immutable.
 */
public final class Landmarks {
    /** Sums of squares of smaller coordinates stay within the scale that S may have. */
    private static final double LARGEST = 1e45;

    private final List<Matrix> specimens;
    private final List<String> ids;
    private final List<String> names;
    private final boolean complete;

    private Landmarks(List<Matrix> specimens, List<String> ids, List<String> names, boolean complete) {
        this.specimens = specimens;
        this.ids = ids;
        this.names = names;
        this.complete = complete;
    }

    /**
     * Returns specimens and landmarks that are numbered from 1. Narrower matrices are padded with zeros.
     *
     * @throws InputException if there are none, their numbers of rows differ, or a coordinate is infinite
     */
    public static Landmarks of(List<Matrix> specimens) {
        int width = specimens.stream().mapToInt(Matrix::columns).max().orElse(0);
        if (width == 0 || specimens.get(0).rows() == 0) {
            throw new InputException("there are no landmarks; give at least one specimen with coordinates");
        }
        int rows = specimens.get(0).rows();
        boolean complete = true;
        List<Matrix> padded = new ArrayList<>();
        for (Matrix specimen : specimens) {
            if (specimen.rows() != rows) {
                throw new InputException("specimen " + (padded.size() + 1) + " has " + specimen.rows()
                        + " landmarks, but specimen 1 has " + rows + "; give all the same landmarks");
            }
            if (!(specimen.largestEntry() < LARGEST)) {
                requireNoInfinity(specimen, padded.size());
                complete = false;
            }
            padded.add(
                    specimen.columns() == width
                            ? specimen
                            : Matrix.beside(List.of(specimen, Matrix.zeros(rows, width - specimen.columns()))));
        }
        return new Landmarks(List.copyOf(padded), numbered(padded.size()), numbered(rows), complete);
    }

    private static void requireNoInfinity(Matrix specimen, int index) {
        for (int k = 0; k < specimen.rows(); k++) {
            for (int j = 0; j < specimen.columns(); j++) {
                if (Math.abs(specimen.get(k, j)) >= LARGEST) {
                    throw new InputException("specimen " + (index + 1) + ", landmark " + (k + 1) + ": the coordinate "
                            + specimen.get(k, j) + " is not below 1e45; correct it, or use other units");
                }
            }
        }
    }

    private static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    /** Returns these landmarks with an id for each specimen. Ids may repeat. */
    public Landmarks withIds(List<String> specimenIds) {
        return new Landmarks(specimens, counted(specimenIds, ids, "specimens"), names, complete);
    }

    /** Returns these landmarks with a name for each. */
    public Landmarks withNames(List<String> landmarkNames) {
        return new Landmarks(specimens, ids, counted(landmarkNames, names, "landmarks"), complete);
    }

    private static List<String> counted(List<String> labels, List<String> present, String what) {
        if (labels.size() != present.size()) {
            throw new InputException(
                    "there are " + present.size() + " " + what + ", but " + labels.size() + " labels for them");
        }
        return List.copyOf(labels);
    }

    /**
     * Returns these specimens with the given landmarks, if their names show which those are: if all are here, or if some are
     * and the names are not mere numbers. One that is not here is missing.
     */
    public Optional<Landmarks> matchedTo(List<String> wanted) {
        Map<String, Integer> places = new HashMap<>();
        names.forEach(name -> places.putIfAbsent(name, places.size()));
        boolean telling = places.keySet().containsAll(wanted)
                || wanted.stream().anyMatch(name -> places.containsKey(name) && !name.matches("\\d+"));
        if (!telling || places.size() < names.size() || new HashSet<>(wanted).size() < wanted.size()) {
            return Optional.empty();
        }
        int[] rows =
                wanted.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
        return Optional.of(of(specimens.stream()
                        .map(own -> Matrix.of(
                                rows.length, own.columns(), (k, j) -> rows[k] < 0 ? Double.NaN : own.get(rows[k], j)))
                        .toList())
                .withIds(ids)
                .withNames(wanted));
    }

    /** Returns each specimen's coordinates. */
    public List<Matrix> specimens() {
        return specimens;
    }

    /** Returns the specimens' ids. */
    public List<String> ids() {
        return ids;
    }

    /** Returns the landmarks' names. */
    public List<String> names() {
        return names;
    }

    /** Returns the number of coordinates of a landmark. */
    public int dimensions() {
        return specimens.get(0).columns();
    }

    int count() {
        return specimens.size();
    }

    boolean isComplete() {
        return complete;
    }

    boolean isMissing(int specimen, int landmark) {
        return IntStream.range(0, dimensions())
                .anyMatch(j -> Double.isNaN(specimens.get(specimen).get(landmark, j)));
    }

    /** Names a specimen for a message, by its place too unless that is its id. */
    String describe(int specimen) {
        String number = Integer.toString(specimen + 1);
        return ids.get(specimen).equals(number) ? number : ids.get(specimen) + " (number " + number + ")";
    }

    String describe(IntStream some) {
        return Report.some(some.mapToObj(this::describe).toList());
    }

    Landmarks select(int[] keptSpecimens, int[] keptLandmarks) {
        return of(Arrays.stream(keptSpecimens)
                        .mapToObj(i -> rows(specimens.get(i), keptLandmarks))
                        .toList())
                .withIds(Arrays.stream(keptSpecimens).mapToObj(ids::get).toList())
                .withNames(Arrays.stream(keptLandmarks).mapToObj(names::get).toList());
    }

    static Matrix rows(MatrixView matrix, int[] kept) {
        return Matrix.of(kept.length, matrix.columns(), (k, j) -> matrix.get(kept[k], j));
    }
}
