package org.otsm.multiset.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Option;
import org.otsm.api.command.Tool;
import org.otsm.api.spi.Session;
import org.otsm.api.table.Table;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.ScoringModel;

/** The subcommand {@code scores}. */
public final class ScoresTool implements Tool {
    private static final int MOST_PRINTED_ROWS = 20;

    @Override
    public String name() {
        return "scores";
    }

    @Override
    public String description() {
        return "Score and classify new samples with a saved result of maxdiff or maxbet";
    }

    @Override
    public String inputs() {
        return "The saved result.json, then tables of new samples for some or all of its blocks.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Sources.MISSING, Sources.METADATA);
    }

    @Override
    public Report run(Arguments arguments, Session session) {
        List<Path> files = arguments.files();
        if (files.size() < 2) {
            throw new InputException(
                    "give a saved result and at least one table, as in: otsm scores result.json new.csv");
        }
        if (files.stream().anyMatch(file -> file.toString().matches("(?i).*\\.bed"))) {
            throw new InputException(
                    "scores reads tables; write the SNPs as one with plink --keep-allele-order --recode A");
        }
        Inputs inputs = arguments.inputs();
        ScoringModel model = ScoringModel.read(inputs.json(files.get(0)));
        List<TableSource> tables = files.stream()
                .skip(1)
                .flatMap(file -> inputs.tables(file).stream())
                .toList();
        Multiset.Missing missing = arguments.get(Sources.MISSING).orElse(Multiset.Missing.FAIL);
        return report(
                model,
                Sources.metadata(arguments)
                        .map(facts -> model.scores(tables, facts, missing, session::warn))
                        .orElseGet(() -> model.scores(tables, missing, session::warn)));
    }

    private static Report report(ScoringModel model, Table scores) {
        List<String> ids = scores.ids();
        Optional<List<String>> classes = model.classes(scores);
        Optional<Table> probabilities = model.classProbabilities(scores);
        List<String> header = Stream.of(
                        List.of("id"),
                        scores.columns(),
                        classes.isPresent() ? List.of("class", "probability") : List.<String>of())
                .flatMap(List::stream)
                .toList();
        IntFunction<List<?>> row = i -> {
            List<Object> cells = Report.row(scores.values(), i, ids.get(i));
            classes.ifPresent(all -> cells.add(all.get(i)));
            probabilities.ifPresent(
                    all -> cells.add(all.values().rowRange(i, i + 1).largestEntry()));
            return cells;
        };
        int printed = Math.min(ids.size(), MOST_PRINTED_ROWS);
        Report.Builder report = Report.builder()
                .line("Scores of " + ids.size() + " samples"
                        + (printed < ids.size() ? "; the first " + printed + " follow, and --out writes all" : ""))
                .grid(Stream.<List<?>>concat(
                                Stream.of(header), IntStream.range(0, printed).mapToObj(row))
                        .toList())
                .detail("ids", ids)
                .detail("columns", scores.columns())
                .detail("scores", scores.values())
                .sheet(
                        "scores",
                        header,
                        sink -> IntStream.range(0, ids.size()).mapToObj(row).forEach(sink));
        classes.ifPresent(all -> report.detail("classes", all));
        probabilities.ifPresent(all -> report.detail("levels", all.columns()).detail("probabilities", all.values()));
        return report.build();
    }
}
