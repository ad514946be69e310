package org.otsm.sync.format;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.sync.PoseGraph;
import org.otsm.sync.Rotation;

/** The graph that the files are read into. Its first rotation decides its dimensions, and every fault gets its place. */
final class Collector {
    /** A quaternion with two decimals has a length this near 1. */
    private static final double ROUNDED = 0.02;

    private static final Pattern DECORATION = Pattern.compile("\\p{C}|[.,;]$");

    private final Consumer<String> warnings;
    private final Set<String> notes = new LinkedHashSet<>();

    /** The fixed nodes, with their places. They may be named before their edges. */
    private final Map<String, String> fixed = new LinkedHashMap<>();

    private Optional<PoseGraph.Builder> builder = Optional.empty();
    private Optional<String> firstStretched = Optional.empty();
    private long stretched;

    Collector(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    PoseGraph.Builder in(int dimensions) {
        builder = builder.or(() -> Optional.of(PoseGraph.builder(dimensions)));
        if (builder.orElseThrow().dimensions() != dimensions) {
            throw new InputException("this is in " + dimensions + " dimensions, but what came before is in "
                    + builder.orElseThrow().dimensions() + "; solve them apart");
        }
        return builder.orElseThrow();
    }

    Matrix quaternion(double x, double y, double z, double w, Supplier<String> place) {
        Matrix rotation = Rotation.ofQuaternion(x, y, z, w);
        if (Math.abs(Math.sqrt(x * x + y * y + z * z + w * w) - 1) > ROUNDED && stretched++ == 0) {
            firstStretched = Optional.of(place.get());
        }
        return rotation;
    }

    /** Does something with one record, and adds its place to any refusal. */
    static void at(Supplier<String> place, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            throw new InputException(place.get() + ": " + e.getMessage(), e);
        }
    }

    void fix(String id, String place) {
        fixed.putIfAbsent(id, place);
    }

    void note(String line) {
        notes.add(line);
    }

    void warn(String message) {
        warnings.accept(message);
    }

    PoseGraph build(List<Path> files) {
        firstStretched.ifPresent(place -> warn(place + ": this quaternion is far from length 1, as are " + stretched
                + " in all; they were scaled to it, so check that these columns hold quaternions"));
        PoseGraph.Builder graph = builder.orElseGet(() -> PoseGraph.builder(2));
        fixed.forEach((id, place) -> {
            if (!graph.has(id)) {
                throw new InputException(
                        place + ": the fixed node " + id + " is in no edge and has no vertex; correct its id");
            }
            graph.fix(id);
        });
        notes.forEach(graph::note);
        try {
            PoseGraph built = graph.build();
            warnOfLookalikes(built.ids());
            return built;
        } catch (InputException e) {
            throw new InputException(
                    Report.some(files.stream().map(Path::toString).toList()) + ": " + e.getMessage(), e);
        }
    }

    /** A misspelt id makes a node of its own, and so opens a loop without any other sign. */
    private void warnOfLookalikes(List<String> ids) {
        Map<String, String> seen = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String id : ids) {
            if (!id.chars().allMatch(letter -> letter >= '0' && letter <= '9')) {
                String plain = Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
                Optional.ofNullable(seen.putIfAbsent(DECORATION.matcher(plain).replaceAll(""), id))
                        .ifPresent(twin -> pairs.add('"' + twin + "\" and \"" + id + '"'));
            }
        }
        if (!pairs.isEmpty()) {
            warn("these ids look alike, but are different nodes; spell them alike if they are one: "
                    + Report.some(pairs));
        }
    }
}
