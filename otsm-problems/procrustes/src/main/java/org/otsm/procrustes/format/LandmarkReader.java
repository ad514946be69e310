package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.Table;
import org.otsm.procrustes.Landmarks;

/** Reads specimens from the files of morphometrics, which it tells apart by their content. Settings change it, so it serves one thread. */
public final class LandmarkReader {
    /** Which ATOM records of a PDB file are landmarks. */
    public enum Atoms {
        /** The alpha carbons. */
        CA,
        /** The atoms N, CA, C and O. */
        BACKBONE,
        /** All but hydrogen. */
        HEAVY,
        /** All. */
        ALL
    }

    /** Titles and comments are passed over for this many lines in search of a format's mark. */
    private static final int TELLING_LINES = 200;

    final Inputs inputs;
    final Consumer<String> warnings;
    OptionalDouble missingCode = OptionalDouble.empty();
    OptionalInt dimensions = OptionalInt.empty();
    Optional<Atoms> atoms = Optional.empty();
    boolean ignoreScale;
    boolean curves;
    boolean dropIrregular;
    private boolean byPosition;

    /** The first TPS file of a reading whose SCALE was applied, and the first that had none. */
    final Map<Boolean, Path> scaledTps = new HashMap<>();

    /** Takes the readers of files, and a sink for what was assumed or passed over. */
    public LandmarkReader(Inputs inputs, Consumer<String> warnings) {
        this.inputs = inputs;
        this.warnings = warnings;
    }

    /** Makes a landmark missing if all its coordinates are this number, in place of the format's own rule. NaN marks none. */
    public LandmarkReader missingCode(double code) {
        missingCode = OptionalDouble.of(code);
        return this;
    }

    /** Sets the number of coordinates of a landmark, for files that do not say. */
    public LandmarkReader dimensions(int count) {
        if (count < 1) {
            throw new InputException("the number of dimensions must be at least 1, but is " + count);
        }
        dimensions = OptionalInt.of(count);
        return this;
    }

    /** Chooses the atoms of a PDB file. The default is the alpha carbons, or all atoms if there are none. */
    public LandmarkReader atoms(Atoms chosen) {
        atoms = Optional.of(chosen);
        return this;
    }

    /** Sets whether the SCALE lines of a TPS file are passed over. */
    public LandmarkReader ignoreScale(boolean ignore) {
        ignoreScale = ignore;
        return this;
    }

    /** Sets whether the curve points of a TPS file follow its landmarks. */
    public LandmarkReader curves(boolean include) {
        curves = include;
        return this;
    }

    /** Sets whether a TPS record with another number of landmarks than most is left out, with a warning, instead of refused. */
    public LandmarkReader dropIrregular(boolean drop) {
        dropIrregular = drop;
        return this;
    }

    /** Sets whether the landmarks of several files are matched by their order, even where they have names. */
    public LandmarkReader matchByPosition(boolean position) {
        byPosition = position;
        return this;
    }

    /**
     * Reads files of specimens, one after the other; or plain tables, each one configuration.
     *
     * @throws InputException with the specimen and line at fault
     */
    public Landmarks read(List<Path> files) {
        if (files.isEmpty()) {
            throw new InputException(
                    "there is no input; give a file of landmarks, or one table for each configuration");
        }
        scaledTps.clear();
        List<Optional<Landmarks>> parts =
                files.stream().map(file -> specimens(file, files.size() == 1)).toList();
        if (scaledTps.size() > 1) {
            throw new InputException(
                    scaledTps.get(true) + " has SCALE lines and " + scaledTps.get(false)
                            + " has none, so their sizes are in different units; add the scales, or use --ignore-scale, best with --scale unit");
        }
        if (parts.stream().allMatch(Optional::isEmpty)) {
            return marked(configurations(files));
        }
        List<Landmarks> all = IntStream.range(0, files.size())
                .mapToObj(k -> parts.get(k).orElseGet(() -> configurations(List.of(files.get(k)))))
                .toList();
        Landmarks pooled = all.size() == 1 ? all.get(0) : Pool.of(files, all, byPosition, warnings);
        if (new HashSet<>(pooled.ids()).size() < pooled.ids().size()) {
            warnings.accept("some specimens share an id; all are kept, and results are in the input's order");
        }
        return marked(pooled);
    }

    private Optional<Landmarks> specimens(Path file, boolean alone) {
        Inputs.Format format = inputs.format(file);
        if (format == Inputs.Format.NPY && inputs.shape(file).size() > 2) {
            return Optional.of(array(file));
        }
        List<String> head = format == Inputs.Format.OTHER ? TextLines.head(inputs, file, TELLING_LINES) : List.of();
        if (TpsFile.isMarkedBy(head)) {
            return Optional.of(new TpsFile(file, this).read());
        }
        if (MorphologikaFile.isMarkedBy(head)) {
            return Optional.of(new MorphologikaFile(file, this).read());
        }
        if (PdbFile.isMarkedBy(head)) {
            return Optional.of(new PdbFile(file, this).read());
        }
        if (NtsFile.isMarkedBy(head, file)) {
            return Optional.of(new NtsFile(file, this).read());
        }
        try (RowCursor cursor = inputs.table(file).open()) {
            return LongTable.read(file, cursor, alone, warnings).or(() -> WideTable.read(file, cursor, this, alone));
        }
    }

    private Landmarks array(Path file) {
        List<Integer> shape = inputs.shape(file);
        double coordinates = shape.stream().skip(1).mapToDouble(side -> side).reduce(1, (a, b) -> a * b);
        double count = shape.isEmpty() ? 1 : shape.get(0);
        LandmarkMemory.require(file + ": the array", (Double.BYTES * coordinates + 150) * count, count, coordinates);
        List<Matrix> specimens = new ArrayList<>();
        inputs.matrices(file, specimens::add);
        if (specimens.get(0).columns() > Math.max(3, specimens.get(0).rows())) {
            warnings.accept(file + ": the array is read as specimens by landmarks by dimensions, which gives "
                    + specimens.get(0).columns() + " dimensions; if its axes are in another order, transpose it");
        }
        return Landmarks.of(specimens);
    }

    private Landmarks configurations(List<Path> files) {
        List<Table> tables =
                Table.match(files.stream().map(inputs::table).map(Table::read).toList(), byPosition).stream()
                        .map(this::coordinates)
                        .toList();
        if (tables.stream()
                        .mapToInt(table -> table.values().columns())
                        .distinct()
                        .count()
                > 1) {
            warnings.accept("the tables differ in width, so the narrower ones were padded with columns of zeros");
        }
        return Landmarks.of(tables.stream().map(Table::values).toList())
                .withIds(tables.stream().map(Table::name).toList())
                .withNames(tables.get(0).ids());
    }

    /** Takes the columns called x, y and z in that order, if a table has such; and else all. */
    private Table coordinates(Table table) {
        List<String> names = table.columns().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (!names.containsAll(List.of("x", "y"))) {
            return table;
        }
        int[] axes = Stream.of("x", "y", "z")
                .filter(names::contains)
                .mapToInt(names::indexOf)
                .toArray();
        if (axes.length < names.size()) {
            warnings.accept(table.name() + ": these columns are no coordinates, and were passed over: "
                    + Report.some(table.columns().stream()
                            .filter(name -> !name.matches("(?i)[xyz]"))
                            .toList()));
        }
        return Table.of(
                        table.name(),
                        Matrix.of(
                                table.values().rows(),
                                axes.length,
                                (k, j) -> table.values().get(k, axes[j])))
                .withIds(table.ids());
    }

    private Landmarks marked(Landmarks landmarks) {
        return missingCode.isEmpty()
                ? landmarks
                : Landmarks.of(landmarks.specimens().stream()
                                .map(specimen -> Coordinates.marked(specimen, missingCode.getAsDouble()))
                                .toList())
                        .withIds(landmarks.ids())
                        .withNames(landmarks.names());
    }
}
