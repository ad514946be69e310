package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the .fcsv of 3D Slicer, whose cells have fixed places whatever its header says. Slicer 3 wrote label, x, y, z, sel, vis.
 * Slicer 4 wrote id, x, y, z, an orientation, three flags, label, description and node. Slicer 5 adds the point's status and a flag.
 */
final class FcsvFile {
    private static final Pattern MARK = Pattern.compile(
            "(?i)\"?#\\s*(Markups fiducial file|Fiducial List file|CoordinateSystem\\s*=|(columns\\s*=\\s*)?label,x,y,z,sel,vis)"
                    + "|vtkMRMLMarkups\\w+[,;\t]|.{0,20}\\Wx\\W+y\\W+z\\W+ow\\W+ox\\W+oy\\W+oz\\W");
    private static final Pattern SETTING = Pattern.compile("(?i)\"?#\\s*(CoordinateSystem|numPoints)\\s*=\\s*(\\w*)");
    private static final int LABEL = 11;
    private static final int STATUS = 14;
    private static final String DEFINED = "2";

    private final Path file;
    private final LandmarkReader options;
    private final PointList points = new PointList();
    private Slicer.Axes axes = Slicer.Axes.RAS;
    private Optional<String> announced = Optional.empty();

    /** How many cells the first row has, which shows who wrote the file. */
    private int width;

    FcsvFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    static boolean isMarkedBy(List<String> head) {
        return head.stream().anyMatch(line -> MARK.matcher(line).lookingAt());
    }

    Part read() {
        try (TextLines lines = TextLines.ofSmall(options.inputs, file)) {
            while (lines.next()) {
                if (lines.text().startsWith("#") || lines.text().startsWith("\"#")) {
                    setting(lines);
                } else {
                    row(lines.cells(lines.delimiter()), lines);
                }
            }
            if (announced.isPresent() && !announced.get().equals(Integer.toString(points.size()))) {
                throw lines.error("the file ends after " + points.size()
                        + " points, which is not its numPoints; correct that, or copy it again");
            }
        }
        return new Part(
                file,
                "3D Slicer .fcsv",
                Slicer.named(file, points, options.remarks).specimen(file));
    }

    private void setting(TextLines lines) {
        Matcher setting = SETTING.matcher(lines.text());
        if (!setting.lookingAt()) {
            return;
        }
        if (points.size() > 0) {
            throw lines.error("a second list of points starts here; give each specimen a file of its own");
        }
        if (setting.group(1).equalsIgnoreCase("numPoints")) {
            announced = Optional.of(setting.group(2));
        } else {
            axes = Slicer.Axes.named(setting.group(2), lines::error);
        }
    }

    private void row(List<String> cells, TextLines lines) {
        boolean header = points.size() == 0 && cells.size() > 1 && cells.get(1).equalsIgnoreCase("x");
        if (header || cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        width = width == 0 ? cells.size() : width;
        if (cells.size() < 4
                || (width > LABEL && cells.size() <= LABEL)
                || (width > STATUS + 1 && cells.size() < STATUS)) {
            throw lines.error("this row has only " + cells.size()
                    + " cells; the file may be truncated, so save it again from 3D Slicer");
        }
        String label = cells.get(cells.size() > LABEL ? LABEL : 0);
        if (!isPlaced(cells, lines)) {
            points.add(label, PointList.absent());
            return;
        }
        points.add(
                label,
                axes.toLps(cells.subList(1, 4).stream()
                        .mapToDouble(cell -> Coordinates.cell(cell, lines::error))
                        .toArray()));
    }

    /** A comma in a description that was not quoted moves the status to the right, so it is sought from the row's end. */
    private static boolean isPlaced(List<String> cells, TextLines lines) {
        List<String> added =
                cells.stream().skip(STATUS).filter(cell -> !cell.isEmpty()).toList();
        if (added.isEmpty() || !Coordinates.isNumber(added.get(added.size() - 1))) {
            return true;
        }
        String status = added.get(Math.max(0, added.size() - 2));
        if (!status.matches("[0-3]([.,]0)?")) {
            throw lines.error(
                    "the point's status, in cell 15, is not 0, 1, 2 or 3; save the file again from 3D Slicer");
        }
        return status.startsWith(DEFINED);
    }
}
