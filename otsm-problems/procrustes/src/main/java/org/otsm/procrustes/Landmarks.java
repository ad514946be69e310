package org.otsm.procrustes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;

/**
 * Configurations of the same landmarks: for each specimen, a matrix with a landmark in each row. A landmark with NaN in
 * any coordinate is missing. Immutable.
 */
public final class Landmarks {
    /**
     * The name, in {@link #metadata()}, of the image on which a specimen was digitized.
     *
     * @since 0.2.0
     */
    public static final String IMAGE = "image";

    /** Sums of squares of smaller coordinates stay within the scale that S may have. */
    private static final double LARGEST = 1e45;

    private final List<Matrix> specimens;
    private final List<String> ids;
    private final List<String> names;
    private final boolean complete;
    private final Background background;

    /**
     * A line of a wireframe.
     *
     * @param from a landmark's place, from 0
     * @param to another's
     * @since 0.2.0
     */
    public record Link(int from, int to) {}

    /** What the files told besides coordinates, ids and names. */
    private record Background(
            List<String> residues,
            Map<String, List<String>> metadata,
            List<String> notes,
            Anatomy anatomy,
            List<AtomFile.Model> models) {}

    /** How the landmarks are related. */
    private record Anatomy(Sliders sliders, List<Link> links) {
        static final Anatomy NONE = new Anatomy(Sliders.none(), List.of());

        Anatomy of(int[] kept) {
            Map<Integer, Integer> places =
                    IntStream.range(0, kept.length).boxed().collect(Collectors.toMap(k -> kept[k], k -> k));
            return new Anatomy(
                    sliders.renumbered(places),
                    links.stream()
                            .map(link ->
                                    new Link(places.getOrDefault(link.from(), -1), places.getOrDefault(link.to(), -1)))
                            .filter(link -> link.from() >= 0 && link.to() >= 0)
                            .toList());
        }
    }

    private Landmarks(
            List<Matrix> specimens, List<String> ids, List<String> names, boolean complete, Background background) {
        this.specimens = specimens;
        this.ids = ids;
        this.names = names;
        this.complete = complete;
        this.background = background;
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
        return new Landmarks(
                List.copyOf(padded),
                numbered(padded.size()),
                numbered(rows),
                complete,
                new Background(List.of(), Map.of(), List.of(), Anatomy.NONE, List.of()));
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
        return new Landmarks(specimens, counted(specimenIds, ids, "specimens"), names, complete, background);
    }

    /** Returns these landmarks with a name for each. */
    public Landmarks withNames(List<String> landmarkNames) {
        return new Landmarks(specimens, ids, counted(landmarkNames, names, "landmarks"), complete, background);
    }

    /**
     * Returns these landmarks as atoms, with the name of each one's residue; or, given none, as mere points. Atoms are named
     * by chain, residue number and atom, as in {@code A:12:CA}, and their coordinates are in Å.
     *
     * @since 0.2.0
     */
    public Landmarks withResidues(List<String> residues) {
        return with(new Background(
                residues.isEmpty() ? List.of() : counted(residues, names, "landmarks"),
                metadata(),
                notes(),
                background.anatomy(),
                models()));
    }

    /**
     * Returns these landmarks with facts about the specimens: under each fact's name, a text for every specimen.
     *
     * @since 0.2.0
     */
    public Landmarks withMetadata(Map<String, List<String>> facts) {
        Map<String, List<String>> copy = new LinkedHashMap<>();
        facts.forEach((fact, texts) -> copy.put(fact, counted(texts, ids, "specimens")));
        return with(
                new Background(residues(), Collections.unmodifiableMap(copy), notes(), background.anatomy(), models()));
    }

    /**
     * Returns these landmarks with lines for a summary, on what was read and what was set aside.
     *
     * @since 0.2.0
     */
    public Landmarks withNotes(List<String> lines) {
        return with(new Background(residues(), metadata(), List.copyOf(lines), background.anatomy(), models()));
    }

    /**
     * Returns these landmarks with their semilandmarks, which move only if the analysis {@link Procrustes#slide slides} them.
     *
     * @since 0.2.0
     */
    public Landmarks withSliders(Sliders sliders) {
        sliders.requireWithin(names.size(), dimensions());
        return with(new Anatomy(sliders, links()));
    }

    /**
     * Returns these landmarks with a wireframe for the figures.
     *
     * @since 0.2.0
     */
    public Landmarks withLinks(List<Link> links) {
        if (links.stream()
                .anyMatch(link ->
                        Math.min(link.from(), link.to()) < 0 || Math.max(link.from(), link.to()) >= names.size())) {
            throw new InputException(
                    "a link's end is not among the " + names.size() + " landmarks; correct its number");
        }
        return with(new Anatomy(sliders(), List.copyOf(links)));
    }

    private Landmarks with(Anatomy anatomy) {
        return with(new Background(residues(), metadata(), notes(), anatomy, models()));
    }

    /**
     * Returns these landmarks with each specimen's model in a file of structures, or with none. A report then writes those files superposed.
     *
     * @since 0.2.0
     */
    public Landmarks withModels(List<AtomFile.Model> models) {
        return with(new Background(
                residues(),
                metadata(),
                notes(),
                background.anatomy(),
                models.isEmpty() ? List.of() : counted(models, ids, "specimens")));
    }

    /**
     * Returns some of the landmarks, by their places from 0.
     *
     * @since 0.2.0
     */
    public Landmarks select(int... landmarks) {
        return select(IntStream.range(0, count()).toArray(), landmarks);
    }

    /**
     * Returns the semilandmarks.
     *
     * @since 0.2.0
     */
    public Sliders sliders() {
        return background.anatomy().sliders();
    }

    /**
     * Returns the wireframe.
     *
     * @since 0.2.0
     */
    public List<Link> links() {
        return background.anatomy().links();
    }

    /**
     * Returns each specimen's model, or none.
     *
     * @since 0.2.0
     */
    public List<AtomFile.Model> models() {
        return background.models();
    }

    Landmarks noting(String line) {
        return withNotes(Stream.concat(notes().stream(), Stream.of(line)).toList());
    }

    private Landmarks with(Background other) {
        return new Landmarks(specimens, ids, names, complete, other);
    }

    /** Returns the same specimens and landmarks at other coordinates. */
    Landmarks movedTo(List<Matrix> coordinates) {
        return of(coordinates).withIds(ids).withNames(names).with(background);
    }

    private static <T> List<T> counted(List<T> labels, List<String> present, String what) {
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
                .withNames(wanted)
                .with(new Background(List.of(), metadata(), notes(), Anatomy.NONE, models())));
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

    /**
     * Returns the name of each landmark's residue, or none if the landmarks are not atoms.
     *
     * @since 0.2.0
     */
    public List<String> residues() {
        return background.residues();
    }

    /**
     * Returns the facts about the specimens that their files hold, such as {@link #IMAGE}. An unknown one is empty.
     *
     * @since 0.2.0
     */
    public Map<String, List<String>> metadata() {
        return background.metadata();
    }

    List<String> notes() {
        return background.notes();
    }

    /** Returns a specimen's id, with its image if that says more. */
    String label(int specimen) {
        String image = metadata().containsKey(IMAGE) ? metadata().get(IMAGE).get(specimen) : "";
        return ids.get(specimen)
                + (image.isEmpty() || image.startsWith(ids.get(specimen) + ".") || image.equals(ids.get(specimen))
                        ? ""
                        : " [" + image + "]");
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
        return ids.get(specimen).equals(number) ? label(specimen) : label(specimen) + " (number " + number + ")";
    }

    String describe(IntStream some) {
        return Report.some(some.mapToObj(this::describe).toList());
    }

    Landmarks select(int[] keptSpecimens, int[] keptLandmarks) {
        Map<String, List<String>> facts = new LinkedHashMap<>(metadata());
        facts.replaceAll((fact, texts) -> picked(texts, keptSpecimens));
        return of(Arrays.stream(keptSpecimens)
                        .mapToObj(i -> rows(specimens.get(i), keptLandmarks))
                        .toList())
                .withIds(picked(ids, keptSpecimens))
                .withNames(picked(names, keptLandmarks))
                .withResidues(residues().isEmpty() ? List.of() : picked(residues(), keptLandmarks))
                .withMetadata(facts)
                .withNotes(notes())
                .with(background.anatomy().of(keptLandmarks))
                .withModels(models().isEmpty() ? List.of() : picked(models(), keptSpecimens));
    }

    private static <T> List<T> picked(List<T> texts, int[] kept) {
        return Arrays.stream(kept).mapToObj(texts::get).toList();
    }

    static Matrix rows(MatrixView matrix, int[] kept) {
        return Matrix.of(kept.length, matrix.columns(), (k, j) -> matrix.get(kept[k], j));
    }
}
