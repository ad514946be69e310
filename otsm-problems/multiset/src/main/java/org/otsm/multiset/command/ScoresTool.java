package org.otsm.multiset.command;

import java.nio.file.Path;
import java.util.List;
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
        return "Score new samples with a saved result of maxdiff or maxbet";
    }

    @Override
    public String inputs() {
        return "The saved result.json, then tables of new samples for some or all of its blocks.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Sources.MISSING);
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
        Table scores = ScoringModel.read(inputs.json(files.get(0)))
                .scores(
                        files.stream()
                                .skip(1)
                                .flatMap(file -> inputs.tables(file).stream())
                                .toList(),
                        arguments.get(Sources.MISSING).orElse(Multiset.Missing.FAIL),
                        session::warn);
        List<String> ids = scores.ids();
        List<String> header =
                Stream.concat(Stream.of("id"), scores.columns().stream()).toList();
        IntFunction<List<?>> row = i -> Report.row(scores.values(), i, ids.get(i));
        int printed = Math.min(ids.size(), MOST_PRINTED_ROWS);
        return Report.builder()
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
                        sink -> IntStream.range(0, ids.size()).mapToObj(row).forEach(sink))
                .build();
    }
}
