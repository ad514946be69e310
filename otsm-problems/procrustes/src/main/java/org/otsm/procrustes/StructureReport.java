package org.otsm.procrustes;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.pairing.AtomName;
import org.otsm.procrustes.pairing.ResidueChoice;

/** What only atoms have: each model's RMSD, each residue's RMSF, and the files with all their atoms superposed. */
record StructureReport(Alignment alignment) {
    private static final int MOST_LABELLED = 5;

    /** A residue, and the root mean square of its fitted atoms' fluctuations. */
    private record Residue(String chain, String number, String name, double rmsf) {
        String label() {
            return (chain.isEmpty() ? "" : chain + ":") + name + number;
        }
    }

    /** Distances are in Å only if the sizes were kept. */
    void addTo(Report.Builder report, boolean inAngstroms) {
        addFiles(report);
        Landmarks input = alignment.input();
        if (!inAngstroms || (input.residues().isEmpty() && input.models().isEmpty())) {
            return;
        }
        double[] rmsd =
                IntStream.range(0, input.count()).mapToDouble(alignment::rmsd).toArray();
        report.detail("modelRmsd", rmsd)
                .sheet(
                        "rmsd",
                        List.of("model", "rmsd"),
                        sink -> IntStream.range(0, rmsd.length)
                                .forEach(i -> sink.accept(List.of(input.ids().get(i), rmsd[i]))));
        if (!input.residues().isEmpty()) {
            List<Residue> residues = residues();
            report.detail("residues", residues.stream().map(Residue::label).toList())
                    .detail("rmsf", residues.stream().map(Residue::rmsf).toList())
                    .sheet(
                            "rmsf",
                            List.of("chain", "residue", "name", "rmsf"),
                            sink -> residues.forEach(
                                    own -> sink.accept(List.of(own.chain(), own.number(), own.name(), own.rmsf()))))
                    .figure(() -> fluctuations(residues));
        }
        report.figure(() -> Figure.of("RMSD of each model", "model, in the input's order", "RMSD from the mean, in Å")
                .withLabelledPoints(
                        "models", Matrix.of(rmsd.length, 2, (i, j) -> j == 0 ? i + 1 : rmsd[i]), input.ids()));
    }

    /** Returns the summary's line on the models and residues that stand out. */
    String extremes() {
        int furthest = IntStream.range(0, alignment.input().count())
                .reduce((a, b) -> alignment.rmsd(b) > alignment.rmsd(a) ? b : a)
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "Furthest from the mean: model %s, at %.3f Å. Highest RMSF: %s",
                alignment.input().label(furthest),
                alignment.rmsd(furthest),
                residues().stream()
                        .sorted(Comparator.comparingDouble(own -> -own.rmsf()))
                        .limit(3)
                        .map(own -> String.format(Locale.ROOT, "%s %.3f Å", own.label(), own.rmsf()))
                        .collect(Collectors.joining(", ")));
    }

    private List<Residue> residues() {
        Landmarks input = alignment.input();
        double[] atoms = alignment.fluctuations();
        return IntStream.range(0, atoms.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> AtomName.parse(input.names().get(k)).site(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> {
                    AtomName first = AtomName.parse(input.names().get(own.get(0)));
                    return new Residue(
                            first.chain(),
                            first.number(),
                            input.residues().get(own.get(0)),
                            Math.sqrt(own.stream()
                                    .mapToDouble(k -> atoms[k] * atoms[k])
                                    .average()
                                    .orElseThrow()));
                })
                .sorted(Comparator.comparing(Residue::chain)
                        .thenComparingDouble(own -> ResidueChoice.numberOf(own.number())))
                .toList();
    }

    private static Figure fluctuations(List<Residue> residues) {
        Function<List<Residue>, Matrix> points = some -> Matrix.of(
                some.size(),
                2,
                (k, j) -> j == 0
                        ? ResidueChoice.numberOf(some.get(k).number())
                        : some.get(k).rmsf());
        Figure figure = Figure.of("RMSF by residue", "residue number", "RMSF, in Å")
                .withCaption(
                        "How far a residue's fitted atoms lie from their mean, as a root mean square over the models.");
        for (Map.Entry<String, List<Residue>> chain : residues.stream()
                .collect(Collectors.groupingBy(Residue::chain, LinkedHashMap::new, Collectors.toList()))
                .entrySet()) {
            figure = figure.withLine("chain " + chain.getKey(), points.apply(chain.getValue()));
        }
        List<Residue> highest = residues.stream()
                .sorted(Comparator.comparingDouble(own -> -own.rmsf()))
                .limit(MOST_LABELLED)
                .toList();
        return figure.withLabelledPoints(
                "", points.apply(highest), highest.stream().map(Residue::label).toList());
    }

    private void addFiles(Report.Builder report) {
        List<AtomFile.Model> models = alignment.input().models();
        Map<AtomFile, Map<Integer, UnaryOperator<Matrix>>> files = new LinkedHashMap<>();
        for (int i = 0; i < models.size(); i++) {
            Matrix turn = alignment.rotation(i).times(alignment.scale(i));
            Matrix shift = alignment.translation(i);
            files.computeIfAbsent(models.get(i).file(), unused -> new HashMap<>())
                    .put(models.get(i).index(), atom -> atom.times(turn).plus(1, shift));
        }
        Map<String, String> sources = new LinkedHashMap<>();
        files.forEach((file, moves) -> {
            String name = "superposed" + (files.size() == 1 ? "" : "-" + (sources.size() + 1)) + "." + file.ending();
            sources.put(name, file.toString());
            report.file(name, bytes -> {
                Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
                file.write(moves, out);
                out.flush();
            });
        });
        if (!sources.isEmpty()) {
            report.detail("superposed", sources);
        }
    }
}
