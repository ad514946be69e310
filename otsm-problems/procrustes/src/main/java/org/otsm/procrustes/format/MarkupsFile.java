package org.otsm.procrustes.format;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otsm.api.InputException;
import org.otsm.api.command.Json;

/** Reads the .mrk.json of 3D Slicer: its lists of points, and its curves. Lines, angles, planes and regions are measurements. */
final class MarkupsFile {
    /** The document is held whole. Slicer writes about thirty values for a point. */
    private static final int MOST_VALUES = 1_000_000;

    private static final Map<String, Double> MILLIMETRES =
            Map.of("nm", 1e-6, "um", 1e-3, "µm", 1e-3, "μm", 1e-3, "mm", 1.0, "cm", 10.0, "m", 1e3);

    private final Path file;
    private final LandmarkReader options;

    MarkupsFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    Part read() {
        requireSmall();
        Json document = options.inputs.json(file);
        if (!document.isObject() || document.find("markups").isEmpty()) {
            throw document.error("this is JSON, but has not the \"markups\" of 3D Slicer; give a file of landmarks");
        }
        List<PointList> lists = new ArrayList<>();
        List<PointList> curves = new ArrayList<>();
        Set<PointList> closed = new HashSet<>();
        for (Json markup : document.get("markups").elements()) {
            String type = markup.find("type").map(Json::text).orElse("Fiducial");
            switch (type) {
                case "Fiducial" -> lists.add(points(markup));
                case "Curve", "ClosedCurve" -> {
                    PointList curve = points(markup);
                    curves.add(curve);
                    if (type.equals("ClosedCurve")) {
                        closed.add(curve);
                    }
                }
                default ->
                    options.remarks.setAside(
                            file,
                            "markups of type " + type,
                            "a markup of type " + type + " holds no landmarks, and was passed over");
            }
        }
        lists.removeIf(list -> list.size() == 0);
        curves.removeIf(curve -> curve.size() == 0);
        if (lists.size() > 1) {
            options.remarks.warn(file, "its " + lists.size() + " lists of points were joined as one specimen");
        }
        PointList joined = new PointList();
        lists.forEach(list -> joined.addAll(list, list.labels()::get));
        PointList points = Slicer.named(file, joined, options.remarks);
        List<Part.Curve> taken = new ArrayList<>();
        if (options.takesCurves(file, !lists.isEmpty(), !curves.isEmpty())) {
            for (PointList curve : curves) {
                Part.Curve added = points.addCurve(Slicer.listName(curve).orElse("curve " + (taken.size() + 1)), curve);
                taken.add(new Part.Curve(added.name(), added.points(), closed.contains(curve)));
            }
        }
        return new Part(file, "3D Slicer .mrk.json", points.specimen(file), taken, "");
    }

    private void requireSmall() {
        try (Reader text = options.inputs.text(file)) {
            char[] buffer = new char[1 << 13];
            long characters = 0;
            long values = 0;
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                characters += count;
                values += CharBuffer.wrap(buffer, 0, count)
                        .chars()
                        .filter(mark -> mark == ',' || mark == '[' || mark == '{')
                        .count();
                if (characters > TextLines.MOST_CHARACTERS || values > MOST_VALUES) {
                    throw new InputException(file + ": the JSON is past the limit of " + MOST_VALUES + " values or "
                            + TextLines.MOST_CHARACTERS + " characters; save so many points as .fcsv");
                }
            }
        } catch (IOException e) {
            throw new InputException(file + ": the text is damaged (" + e.getMessage() + "); copy or save it again", e);
        }
    }

    private static PointList points(Json markup) {
        Slicer.Axes axes = markup.find("coordinateSystem")
                .map(system -> Slicer.Axes.named(system.text(), system::error))
                .orElse(Slicer.Axes.LPS);
        double unit =
                markup.find("coordinateUnits").map(MarkupsFile::millimetres).orElse(1.0);
        PointList points = new PointList();
        for (Json point : markup.find("controlPoints").map(Json::elements).orElse(List.of())) {
            points.add(
                    point.find("label").map(Json::text).orElse(""),
                    position(point)
                            .map(position -> axes.toLps(
                                    Arrays.stream(position).map(x -> unit * x).toArray()))
                            .orElseGet(PointList::absent));
        }
        return points;
    }

    /** A unit is its code, or a list of its code, the code's scheme and its meaning. */
    private static double millimetres(Json unit) {
        String code = text(unit)
                .or(() -> unit.elements().stream().findFirst().map(Json::text))
                .orElse("");
        return Optional.ofNullable(MILLIMETRES.get(code))
                .orElseThrow(() -> unit.error("the unit is none of nm, um, mm, cm and m; correct it"));
    }

    /** Slicer writes an empty string for the position of a point that was not placed. */
    private static Optional<double[]> position(Json point) {
        Optional<Json> status =
                point.find("positionStatus").filter(given -> !given.text().equals("defined"));
        if (status.isPresent() && !status.get().text().matches("undefined|preview|missing")) {
            throw status.get().error("the status is none of defined, undefined, preview and missing; correct it");
        }
        return point.find("position")
                .filter(position -> status.isEmpty() && !text(position).equals(Optional.of("")))
                .map(position -> {
                    if (position.numbers().length != 3) {
                        throw position.error("a position must have 3 coordinates; correct it");
                    }
                    return position.numbers();
                });
    }

    private static Optional<String> text(Json value) {
        try {
            return Optional.of(value.text());
        } catch (InputException notText) {
            return Optional.empty();
        }
    }
}
