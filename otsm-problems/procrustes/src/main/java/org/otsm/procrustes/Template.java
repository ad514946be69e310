package org.otsm.procrustes;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.procrustes.pairing.ResiduePairing;

/** What a finished analysis fitted its specimens to, and how. It aligns new specimens in the same way. Immutable. */
public final class Template {
    private static final int RESULT_VERSION = 1;

    /** Specimens of one kind seldom differ in size by this factor. */
    private static final double OTHER_UNITS = 3;

    private final Matrix shape;
    private final Matrix origin;
    private final List<String> names;
    private final List<String> residues;
    final Procrustes.Scale scale;
    private final double size;
    final boolean reflect;
    private final Optional<Sliding> sliding;

    Template(
            Matrix shape,
            Matrix origin,
            List<String> names,
            List<String> residues,
            Procrustes.Scale scale,
            double size,
            boolean reflect,
            Optional<Sliding> sliding) {
        this.sliding = sliding;
        this.shape = shape;
        this.origin = origin;
        this.names = names;
        this.residues = residues;
        this.scale = scale;
        this.size = size;
        this.reflect = reflect;
    }

    /**
     * Returns the template in a saved result of Procrustes analysis.
     *
     * @throws InputException if the document is anything else
     */
    public static Template read(Json result) {
        result.requireFormatVersion(RESULT_VERSION);
        if (!result.find("problem").map(Json::text).orElse("").equals("procrustes")) {
            throw result.error("this is not a result of procrustes");
        }
        Json saved = result.get("details").get("template");
        Matrix shape = saved.get("shape").matrix();
        double[] origin = saved.get("origin").numbers();
        List<String> names =
                saved.get("landmarks").elements().stream().map(Json::text).toList();
        if (origin.length != shape.columns() || names.size() != shape.rows()) {
            throw saved.error("the shape needs a name for each row, and a coordinate of the origin for each column");
        }
        List<String> residues = saved.find("residues").map(Json::elements).orElse(List.of()).stream()
                .map(Json::text)
                .toList();
        if (!residues.isEmpty() && residues.size() != names.size()) {
            throw saved.error("the shape needs a residue for each row, or none");
        }
        Procrustes.Scale scale = Stream.of(Procrustes.Scale.values())
                .filter(rule -> name(rule).equals(saved.get("scale").text()))
                .findAny()
                .orElseThrow(() -> saved.get("scale").error("the scale must be none, unit or optimal"));
        return new Template(
                shape,
                Matrix.ofRows(origin),
                names,
                residues,
                scale,
                saved.get("size").number(),
                saved.get("reflect").flag(),
                saved.find("sliding").map(own -> Sliding.read(own, shape.rows(), shape.columns())));
    }

    static String name(Procrustes.Scale rule) {
        return rule.name().toLowerCase(Locale.ROOT);
    }

    Map<String, Object> details() {
        Map<String, Object> details = new TreeMap<>(Map.of(
                "shape",
                shape,
                "origin",
                origin.toRows()[0],
                "landmarks",
                names,
                "scale",
                name(scale),
                "size",
                size,
                "reflect",
                reflect));
        if (!residues.isEmpty()) {
            details.put("residues", residues);
        }
        sliding.ifPresent(own -> details.put("sliding", own.details()));
        return details;
    }

    /**
     * Returns whether new specimens will be slid, and so need their semilandmarks too.
     *
     * @since 0.2.0
     */
    public boolean slides() {
        return sliding.isPresent();
    }

    /**
     * Returns the names of the saved landmarks.
     *
     * @since 0.2.0
     */
    public List<String> landmarks() {
        return names;
    }

    /** Returns the problem of aligning new specimens. Landmarks are matched by name if they have the template's, else by order. */
    public Problem<Alignment> align(Landmarks specimens, Procrustes.Missing missing) {
        if (missing == Procrustes.Missing.DROP_LANDMARK) {
            throw new InputException(
                    "a saved shape keeps all its landmarks; use --missing estimate or --missing drop-specimen");
        }
        return session -> {
            Fitting fitting = new Fitting(scale, reflect, session);
            Landmarks complete =
                    new Completion(matched(renamed(specimens, session), session), fitting).under(missing, () -> shape);
            Centred data = new Centred(
                    sliding.map(own -> own.apply(complete, Optional.of(shape), fitting))
                            .orElse(complete),
                    fitting);
            double ratio = IntStream.range(0, data.count)
                            .mapToDouble(data::size)
                            .average()
                            .orElseThrow()
                    / shape.norm();
            if (scale == Procrustes.Scale.NONE && (ratio > OTHER_UNITS || ratio < 1 / OTHER_UNITS)) {
                session.warn(String.format(
                        Locale.ROOT,
                        "the new specimens are %.3g times as large as the saved shape, and are not scaled; check their units and SCALE lines",
                        ratio));
            }
            Consensus fit = new Consensus(data, fitting);
            fit.fitTo(shape);
            Matrix rotations =
                    new Frame(data, fit.rotations(), fitting).turned(Matrix.identity(shape.columns(), shape.columns()));
            Alignment alignment = new Alignment(data, rotations, fit.scales(size), shape, origin, fitting);
            int[] mirrored = reflect
                    ? new int[0]
                    : alignment.fittingBetterReflected(fitting).toArray();
            if (mirrored.length > 0) {
                session.warn("these specimens look mirrored, as they would fit the saved shape better reflected: "
                        + data.landmarks.describe(Arrays.stream(mirrored))
                        + "; check how they were digitized, or save a shape with --reflect");
            }
            return alignment;
        };
    }

    /** Gives atoms the names that they have in the saved structure. */
    private Landmarks renamed(Landmarks given, Context context) {
        if (given.residues().isEmpty()) {
            return given;
        }
        if (residues.isEmpty()) {
            context.warn(
                    "the saved shape does not name its residues, so their sequences could not be compared; check that they are numbered alike");
            return given;
        }
        return given.withNames(new ResiduePairing("the saved shape", names, residues)
                .rename("the new structure", given.names(), given.residues(), context::warn));
    }

    private Landmarks matched(Landmarks given, Context context) {
        Optional<Landmarks> named = given.matchedTo(names);
        if (given.dimensions() != shape.columns()
                || (named.isEmpty() && given.names().size() != names.size())) {
            throw new InputException("the new specimens have " + given.names().size() + " landmarks in "
                    + given.dimensions() + " dimensions, but the saved shape has " + names.size() + " in "
                    + shape.columns() + "; give the same landmarks");
        }
        List<String> others = given.names().stream()
                .filter(Predicate.not(Set.copyOf(names)::contains))
                .toList();
        if (named.isEmpty()) {
            context.warn("the new landmarks have other names than the saved ones, and were matched by their order");
        } else if (!others.isEmpty()) {
            context.warn("these landmarks are not in the saved shape, and were passed over: " + Report.some(others));
        }
        return named.orElseGet(() -> given.withNames(names));
    }
}
