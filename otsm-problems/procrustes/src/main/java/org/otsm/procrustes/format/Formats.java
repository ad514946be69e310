package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;
import org.otsm.procrustes.Landmarks;

/** Tells the formats apart, by their content first and by a file's ending where that fails. */
final class Formats {
    /** Formats that are not read, and whose numbers would pass for a table. */
    private static final Map<String, Pattern> UNREAD = Map.of(
            "Amira or Avizo", Pattern.compile("#\\s*(AmiraMesh|Avizo|HyperMesh).*"),
            "MeshLab's PickPoints", Pattern.compile("<!DOCTYPE PickedPoints>.*|<PickedPoints>.*"),
            "MINC's tag points", Pattern.compile("MNI Tag Point File.*"),
            "iBUG's face points", Pattern.compile("n_points:\\s*\\d+"),
            "a PLY mesh", Pattern.compile("format (ascii|binary_\\w+) 1\\.0"));

    private Formats() {}

    /** Returns the specimens of one of so many files, or none if it is a plain table of one configuration. */
    static List<Part> read(Path file, int files, LandmarkReader options) {
        Inputs.Format format = options.inputs.format(file);
        if (format == Inputs.Format.NPY && options.inputs.shape(file).size() > 2) {
            return List.of(array(file, options));
        }
        if (format == Inputs.Format.JSON) {
            return List.of(new MarkupsFile(file, options).read());
        }
        List<String> head = format == Inputs.Format.OTHER ? TextLines.head(options.inputs, file) : List.of();
        if (MmcifFile.isMarkedBy(head) || endsIn(file, head, "cif|mmcif")) {
            return MmcifFile.read(file, options).parts(files);
        }
        Optional<Part> digitized = digitized(file, head, options);
        if (digitized.isEmpty() && (PdbFile.isMarkedBy(head) || endsIn(file, head, "pdb|ent"))) {
            return PdbFile.read(file, options).parts(files);
        }
        return digitized.or(() -> table(file, head, files == 1, options)).stream()
                .toList();
    }

    private static boolean endsIn(Path file, List<String> head, String endings) {
        return !head.isEmpty() && file.toString().matches("(?i).*\\.(" + endings + ")(\\.gz)?");
    }

    private static Optional<Part> digitized(Path file, List<String> head, LandmarkReader options) {
        if (TpsFile.isMarkedBy(head)) {
            return Optional.of(new TpsFile(file, options).read());
        }
        if (MorphologikaFile.isMarkedBy(head)) {
            return Optional.of(new Part(file, "Morphologika", new MorphologikaFile(file, options).read()));
        }
        if (FcsvFile.isMarkedBy(head) || endsIn(file, head, "fcsv")) {
            return Optional.of(new FcsvFile(file, options).read());
        }
        if (StereoMorphFile.isMarkedBy(head)) {
            return Optional.of(new StereoMorphFile(file, options).read());
        }
        if (PtsFile.isMarkedBy(head)) {
            return Optional.of(new PtsFile(file, options).read());
        }
        if (NtsFile.isMarkedBy(head) || endsIn(file, head, "nts|dta")) {
            return Optional.of(new Part(file, "NTS", new NtsFile(file, options).read()));
        }
        return Optional.empty();
    }

    private static Optional<Part> table(Path file, List<String> head, boolean alone, LandmarkReader options) {
        UNREAD.forEach((name, mark) -> {
            if (head.stream().limit(5).anyMatch(mark.asMatchPredicate())) {
                throw new InputException(file + ": this is the format of " + name
                        + ", which is not read; save the landmarks as a table with the columns x, y and z");
            }
        });
        return MergedHeaderTable.read(file, head, options).or(() -> {
            try (RowCursor cursor = options.inputs.table(file).open()) {
                return SlicerTable.read(file, cursor, options.remarks)
                        .or(() -> LongTable.read(file, cursor, alone, options))
                        .or(() -> WideTable.read(file, cursor, options, alone));
            }
        });
    }

    private static Part array(Path file, LandmarkReader options) {
        List<Integer> shape = options.inputs.shape(file);
        double coordinates = shape.stream().skip(1).mapToDouble(side -> side).reduce(1, (a, b) -> a * b);
        double count = shape.get(0);
        LandmarkMemory.require(file + ": the array", (Double.BYTES * coordinates + 150) * count, count, coordinates);
        List<Matrix> specimens = new ArrayList<>();
        options.inputs.matrices(file, specimens::add);
        Landmarks read = Landmarks.of(specimens);
        if (read.dimensions() > Math.max(3, read.names().size())) {
            options.remarks.warn(
                    file,
                    "the array is read as specimens by landmarks by dimensions, which gives " + read.dimensions()
                            + " dimensions; if its axes are in another order, transpose it");
        }
        return new Part(file, ".npy array", read);
    }
}
