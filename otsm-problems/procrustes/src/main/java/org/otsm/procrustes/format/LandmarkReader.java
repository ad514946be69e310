package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.Sliders;
import org.otsm.procrustes.pairing.ResidueChoice;

/** Reads specimens from the files of morphometrics, which it tells apart by their content. Settings change it, so it serves one thread. */
public final class LandmarkReader {
    /** Which atoms of a PDB or mmCIF file are landmarks. */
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

    /** Numbers that people write for a missing landmark, in formats that have no rule for it. */
    private static final List<Integer> USUAL_CODES = List.of(9999, -9999, 999, -999);

    private static final int LEAST_CODE = 999;

    final Inputs inputs;
    final Consumer<String> warnings;
    OptionalDouble missingCode = OptionalDouble.empty();
    OptionalInt dimensions = OptionalInt.empty();
    Optional<Atoms> atoms = Optional.empty();
    boolean ignoreScale;
    boolean curves;
    boolean dropIrregular;
    boolean byPosition;
    private final List<ResidueChoice> choices = new ArrayList<>();

    /** Those of the reading that is under way. */
    Remarks remarks = new Remarks();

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

    /** Chooses the atoms of a structure. The default is the alpha carbons, or all atoms if there are none. */
    public LandmarkReader atoms(Atoms chosen) {
        atoms = Optional.of(chosen);
        return this;
    }

    /** Sets whether the SCALE lines of a TPS file, and the scaling of StereoMorph, are passed over. */
    public LandmarkReader ignoreScale(boolean ignore) {
        ignoreScale = ignore;
        return this;
    }

    /** Sets whether the curve points of TPS, 3D Slicer and StereoMorph files follow their landmarks. */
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
     * Takes only some residues, such as {@code 1..70,A:80..90}, as the first structure numbers them.
     *
     * @since 0.2.0
     */
    public LandmarkReader residues(String ranges) {
        choices.add(ResidueChoice.parse(ranges));
        return this;
    }

    /**
     * Takes only some chains, as the first structure names them.
     *
     * @since 0.2.0
     */
    public LandmarkReader chains(List<String> letters) {
        choices.add(ResidueChoice.ofChains(letters));
        return this;
    }

    /**
     * Returns landmarks whose curves are those of a table with the columns before, slide and after, as geomorph has it.
     *
     * @since 0.2.0
     */
    public Landmarks withSliders(Landmarks landmarks, Path table) {
        return landmarks.withSliders(
                new PointTable(inputs, table, List.of("before", "slide", "after"), landmarks.names())
                        .fold(landmarks.sliders().withoutCurves(), Sliders::withCurve));
    }

    /**
     * Returns landmarks of which those in a table slide on a surface, besides their other semilandmarks.
     *
     * @since 0.2.0
     */
    public Landmarks withSurface(Landmarks landmarks, Path table) {
        return landmarks.withSliders(new PointTable(inputs, table, List.of(), landmarks.names())
                .fold(landmarks.sliders(), Sliders::withSurface));
    }

    /**
     * Returns landmarks whose wireframe is that of a table with two of them in each row.
     *
     * @since 0.2.0
     */
    public Landmarks withLinks(Landmarks landmarks, Path table) {
        return landmarks.withLinks(new PointTable(inputs, table, List.of("from", "to"), landmarks.names())
                .<List<Landmarks.Link>>fold(new ArrayList<>(), (links, ends) -> {
                    links.add(new Landmarks.Link(ends[0], ends[1]));
                    return links;
                }));
    }

    /**
     * Reads files of specimens, one after the other; or plain tables, each one configuration. A warning that holds for
     * several files is given once.
     *
     * @throws InputException with the specimen and line at fault
     */
    public Landmarks read(List<Path> files) {
        if (files.isEmpty()) {
            throw new InputException(
                    "there is no input; give a file of landmarks, or one table for each configuration");
        }
        remarks = new Remarks();
        try {
            List<Part> parts = Anatomies.withCurvesNamedAlike(parts(files), remarks);
            Landmarks pooled = new Pool(parts, byPosition, remarks).joined();
            if (new HashSet<>(pooled.ids()).size() < pooled.ids().size()) {
                warnings.accept("some specimens share an id; all are kept, and results are in the input's order");
            }
            if (missingCode.isEmpty()) {
                parts.forEach(this::noticeCodes);
            }
            String read = "Read " + (files.size() == 1 ? "1 file" : files.size() + " files") + ": "
                    + parts.stream().map(Part::format).distinct().collect(Collectors.joining(", "));
            Landmarks whole = Anatomies.carried(
                    parts, missingCode.isEmpty() ? pooled : Coordinates.marked(pooled, missingCode.getAsDouble()));
            Landmarks chosen = chosen(whole);
            return chosen.withNotes(Stream.of(
                            Stream.of(read),
                            remarks.summary().stream(),
                            choices.stream()
                                    .limit(1)
                                    .map(unused -> "Fitted on " + chosen.names().size() + " of "
                                            + whole.names().size() + " atoms"))
                    .flatMap(lines -> lines)
                    .toList());
        } finally {
            remarks.tell(warnings);
        }
    }

    private Landmarks chosen(Landmarks all) {
        if (!choices.isEmpty() && all.residues().isEmpty()) {
            throw new InputException(
                    "--residues and --chains choose atoms of PDB or mmCIF files, but these landmarks are none; leave them out");
        }
        Landmarks chosen = all;
        for (ResidueChoice choice : choices) {
            chosen = chosen.select(choice.among(chosen.names()));
        }
        return chosen;
    }

    /** Plain tables are matched with one another if all files are such, and else pooled as any other. */
    private List<Part> parts(List<Path> files) {
        List<List<Part>> known = new ArrayList<>();
        double bytes = 0;
        for (Path file : files) {
            List<Part> parts = Formats.read(file, files.size(), this);
            known.add(parts);
            bytes += parts.stream()
                    .map(Part::landmarks)
                    .mapToDouble(LandmarkMemory::held)
                    .sum();
            LandmarkMemory.requireForFiles(bytes, known.size(), files.size());
        }
        if (known.stream().allMatch(List::isEmpty)) {
            return List.of(PlainTables.read(files, this));
        }
        return IntStream.range(0, files.size())
                .boxed()
                .flatMap(k -> known.get(k).isEmpty()
                        ? Stream.of(PlainTables.read(List.of(files.get(k)), this))
                        : known.get(k).stream())
                .toList();
    }

    private void noticeCodes(Part part) {
        Set<Integer> met = new HashSet<>();
        for (Matrix specimen : part.landmarks().specimens()) {
            for (int k = 0; k < specimen.rows(); k++) {
                int code = (int) specimen.get(k, 0);
                if (Math.abs(code) >= LEAST_CODE
                        && USUAL_CODES.contains(code)
                        && Coordinates.isAll(specimen, k, code)) {
                    met.add(code);
                }
            }
        }
        USUAL_CODES.stream()
                .filter(met::contains)
                .forEach(code -> remarks.warn(
                        part.file(),
                        "landmarks whose coordinates are all " + code + " were taken as real; --missing-code " + code
                                + " makes them missing"));
    }

    /** Applies a format's own code for a missing landmark, unless the user gave another. */
    Landmarks withGapsAt(double code, Landmarks read) {
        return missingCode.isPresent() ? read : Coordinates.marked(read, code);
    }

    /** Returns whether a file's curve points count: if the user says so, or if it has nothing else. */
    boolean takesCurves(Path file, boolean hasLandmarks, boolean hasCurves) {
        if (hasCurves && !curves && hasLandmarks) {
            remarks.setAside(file, "curve points", "curve points were passed over; --curves takes them as landmarks");
        } else if (hasCurves && !curves) {
            remarks.warn(
                    file,
                    "there are no landmarks, so the curve points were taken as landmarks, which are fixed unless they are asked to slide");
        }
        return curves || !hasLandmarks;
    }
}
