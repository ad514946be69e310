package org.otsm.procrustes;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Session;
import org.otsm.procrustes.geometry.Slide;
import org.otsm.procrustes.geometry.Twins;

/** Slides the semilandmarks pass by pass. After each, every specimen is centred, scaled and superimposed again, so that it cannot drift. */
record Sliding(Procrustes.Slide rule, int passes, Sliders sliders) {
    static Sliding read(Json saved, int landmarks, int dimensions) {
        Procrustes.Slide rule = Stream.of(Procrustes.Slide.values())
                .filter(own -> own.name().equalsIgnoreCase(saved.get("rule").text()))
                .findAny()
                .orElseThrow(() -> saved.get("rule").error("the rule must be bending or distance"));
        Sliders sliders = Sliders.none().withSurface(places(saved.get("surface")));
        for (Json three : saved.get("curves").elements()) {
            sliders = sliders.withCurve(places(three));
        }
        sliders.requireWithin(landmarks, dimensions);
        return new Sliding(
                rule, saved.get("passes").integer(), saved.get("traced").flag() ? sliders.traced() : sliders);
    }

    private static int[] places(Json numbers) {
        return numbers.elements().stream()
                .mapToInt(number -> number.integer() - 1)
                .toArray();
    }

    Map<String, Object> details() {
        UnaryOperator<List<Integer>> numbers =
                places -> places.stream().map(place -> place + 1).toList();
        return new TreeMap<>(Map.of(
                "rule",
                rule.name().toLowerCase(Locale.ROOT),
                "passes",
                passes,
                "traced",
                sliders.traced,
                "curves",
                sliders.guides.curves().stream().map(numbers).toList(),
                "surface",
                numbers.apply(sliders.guides.surface())));
    }

    /** Returns complete specimens after their slide towards a saved shape, or else their mean. Each keeps its pose, centroid and centroid size. */
    Landmarks apply(Landmarks landmarks, Optional<Matrix> saved, Fitting given) {
        if (landmarks.dimensions() != 2 && landmarks.dimensions() != 3) {
            throw new InputException("landmarks slide only in 2 or 3 dimensions, but these have "
                    + landmarks.dimensions() + "; leave out --slide");
        }
        Fitting fitting = new Fitting(Procrustes.Scale.UNIT, given.reflect(), given.session());
        Landmarks slid = landmarks;
        for (int pass = 0; pass < passes; pass++) {
            slid = slid.movedTo(pass(new Centred(slid, fitting), saved, fitting, pass));
        }
        return slid.noting("Slid " + sliders.count() + " semilandmarks by "
                + (rule == Procrustes.Slide.BENDING ? "bending energy" : "Procrustes distance") + ", in " + passes
                + (passes == 1 ? " pass" : " passes"));
    }

    private List<Matrix> pass(Centred data, Optional<Matrix> saved, Fitting fitting, int pass) {
        Session session = fitting.session();
        Consensus consensus = new Consensus(data, fitting);
        Matrix sum = saved.orElseGet(() -> consensus.mean(data.specimen(0)));
        // As in geomorph, the first pass takes the plain mean, which is a little smaller than the specimens.
        Matrix reference = sum.times(1 / (pass == 0 && saved.isEmpty() ? data.count : sum.norm()));
        consensus.fitTo(reference);
        Matrix rotations = consensus.rotations();
        List<Matrix> aligned = IntStream.range(0, data.count)
                .mapToObj(i -> data.specimen(i)
                        .times(rotations.rowRange(i * data.dimensions, (i + 1) * data.dimensions))
                        .times(1 / data.size(i)))
                .toList();
        Twins found = rule == Procrustes.Slide.BENDING
                ? Twins.among(reference, aligned, sliders.guides)
                : new Twins(Map.of());
        Twins twins = sliders.traced ? found : new Twins(Map.of());
        if (pass == 0 && !found.partners().isEmpty()) {
            List<String> names = data.landmarks.names();
            session.warn("these ends of curves differ from a landmark only by chance, "
                    + (sliders.traced
                            ? "so the bending energy takes each pair for one point: "
                            : "which can drag the curves by bending energy, as it does in geomorph; compare --slide distance: ")
                    + Report.some(found.partners().entrySet().stream()
                            .map(pair -> names.get(pair.getKey()) + " and " + names.get(pair.getValue()))
                            .toList()));
        }
        Slide slide = rule == Procrustes.Slide.BENDING
                ? Slide.byBending(twins.joined(reference), sliders.guides, passes * data.count, session)
                : Slide.byDistance(reference, sliders.guides, session);
        Matrix[] slid = new Matrix[data.count];
        AtomicLong done = new AtomicLong((long) pass * data.count);
        session.parallel(data.count, i -> {
            session.step("sliding", done.getAndIncrement(), (long) passes * data.count);
            Matrix rotation = rotations.rowRange(i * data.dimensions, (i + 1) * data.dimensions);
            Matrix joined = twins.joined(aligned.get(i));
            MatrixBuffer moved = aligned.get(i)
                    .plus(1, slide.apply(joined).plus(-1, joined))
                    .times(rotation.transpose())
                    .toBuffer();
            IntStream.range(0, data.dimensions).forEach(j -> Centred.subtractMean(moved.column(j)));
            double scale = data.size(i) / moved.norm();
            Matrix centroid = data.centroid(i);
            slid[i] = Matrix.of(moved.rows(), moved.columns(), (k, j) -> scale * moved.get(k, j) + centroid.get(0, j));
        });
        return List.of(slid);
    }
}
