package org.otsm.multiset.command;

import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.Tool;
import org.otsm.api.spi.Session;
import org.otsm.multiset.CrossProducts;

/** The subcommand {@code crossproducts}. */
public final class CrossProductsTool implements Tool {
    @Override
    public String name() {
        return "crossproducts";
    }

    @Override
    public String description() {
        return "Save or merge the cross-products that maxdiff and maxbet need";
    }

    @Override
    public String inputs() {
        return Sources.DESCRIPTION;
    }

    @Override
    public List<Option<?>> options() {
        return Sources.OPTIONS;
    }

    @Override
    public Report run(Arguments arguments, Session session) {
        Sources.Formed formed = new Sources(arguments, session).crossProducts();
        CrossProducts products = formed.products();
        int variables = products.centred().rows();
        long missing = IntStream.range(0, variables)
                .mapToLong(j -> products.count() - products.observed(j))
                .sum();
        Report.Builder report = Report.builder()
                .line("Cross-products of " + variables + " variables in "
                        + products.blocks().size() + " blocks on " + products.count() + " samples; " + missing
                        + " missing values took their variable's mean");
        formed.notes().forEach(report::line);
        return report.detail("samples", products.count())
                .detail("missingValues", missing)
                .detail("blocks", products.blocks())
                .file("cross-products.otsm", products::write)
                .build();
    }
}
