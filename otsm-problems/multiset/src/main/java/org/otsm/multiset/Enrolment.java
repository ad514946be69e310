package org.otsm.multiset;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Session;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.MetadataColumn;
import org.otsm.multiset.fit.Adjustment;
import org.otsm.multiset.fit.Covariates;
import org.otsm.multiset.fit.Regression;
import org.otsm.multiset.inference.Cohort;
import org.otsm.multiset.report.Input;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.HeldRows;
import org.otsm.multiset.summary.TableData;

/** Joins the samples with their metadata: the response becomes the last block, and the covariates are taken out of all. */
final class Enrolment {

    private final Settings settings;
    private final Session session;
    private final List<String> notes;
    private Dataset dataset;
    private Optional<Cohort> cohort = Optional.empty();
    private Optional<Adjustment> adjustment = Optional.empty();
    private List<String> groups = List.of();

    Enrolment(Settings settings, Dataset read, Session session) {
        this.settings = settings;
        this.session = session;
        dataset = read;
        notes = new ArrayList<>(read.notes());
        if (settings.response.isPresent() || !settings.covariates.isEmpty()) {
            HeldRows rows = HeldRows.of(read, "a response or a covariate", session);
            join(rows, matched(rows.ids()));
        } else if (settings.group.isPresent()) {
            group(matched(read.samples()
                    .orElseThrow(() -> new InputException(
                            "--group needs the samples, not only their cross-products; give the tables"))
                    .ids()));
        } else if (settings.metadata.isPresent()) {
            session.warn("the metadata have no effect without --group, --response or --covariates");
        }
    }

    private Metadata matched(List<String> ids) {
        Metadata metadata = settings.metadata.orElseThrow();
        Metadata matched = dataset.idColumn()
                .map(column -> metadata.matching(ids, column, session::warn))
                .orElseGet(() -> metadata.inOrder(ids.size(), session::warn));
        notes.add(matched.describeMatch() + ".");
        return matched;
    }

    private void join(HeldRows all, Metadata matched) {
        List<MetadataColumn> covariates =
                settings.covariates.stream().map(matched::column).toList();
        Optional<MetadataColumn> response = settings.response.map(matched::column);
        int[] kept = complete(all.ids(), covariates, response);
        TableData.requireSamples(kept.length);
        Metadata facts = matched.select(kept);
        Stream.concat(covariates.stream(), response.stream()).forEach(column -> column.warnOfDoubts(session::warn));
        Optional<MetadataColumn> known = response.map(column -> column.select(kept));
        HeldRows rows =
                known.map(column -> withResponse(all.select(kept), column)).orElseGet(() -> all.select(kept));
        Optional<Covariates> terms = covariates.isEmpty()
                ? Optional.empty()
                : Optional.of(Covariates.of(
                        covariates.stream().map(column -> column.select(kept)).toList()));
        terms.ifPresent(own -> requireRoom(own, kept.length));
        Cohort joined = new Cohort(
                rows,
                terms.map(own -> own.matrix(facts)),
                known.filter(column -> !column.isNumeric())
                        .map(column -> IntStream.range(0, kept.length)
                                .mapToObj(column::text)
                                .toList())
                        .orElse(List.of()));
        Optional<Regression> regression = joined.regression(session);
        cohort = Optional.of(joined);
        adjustment = terms.map(own -> new Adjustment(own, regression.orElseThrow()));
        terms.ifPresent(own -> notes.add("Every variable is its residual on " + String.join(", ", own.names()) + "."));
        dataset = joined.adjusted(regression).dataset(session);
        known.ifPresent(this::requireVariation);
        group(facts);
    }

    /** Returns the samples that have what they need. A missing response can take its mean, but a covariate cannot. */
    private int[] complete(List<String> ids, List<MetadataColumn> covariates, Optional<MetadataColumn> response) {
        List<MetadataColumn> needed = Stream.concat(
                        covariates.stream(),
                        response.filter(unused -> settings.missing != Multiset.Missing.MEAN).stream())
                .toList();
        BitSet dropped = new BitSet();
        for (MetadataColumn column : needed) {
            IntStream.range(0, ids.size()).filter(column::isMissing).forEach(dropped::set);
            if (!dropped.isEmpty() && settings.missing != Multiset.Missing.DROP) {
                throw new InputException(column.place(dropped.nextSetBit(0))
                        + ": the value is missing; fill it in, or use --missing drop");
            }
        }
        if (!dropped.isEmpty()) {
            String fact = "(" + dropped.cardinality() + "): "
                    + Report.some(dropped.stream().mapToObj(ids::get).toList());
            session.warn("samples without their response or a covariate were dropped " + fact);
            notes.add("Samples set aside for missing metadata " + fact + ".");
        }
        return IntStream.range(0, ids.size()).filter(i -> !dropped.get(i)).toArray();
    }

    private HeldRows withResponse(HeldRows rows, MetadataColumn column) {
        List<String> levels = column.levels();
        long lacking = IntStream.range(0, rows.size()).filter(column::isMissing).count();
        if (levels.size() < 2 || (!column.isNumeric() && levels.size() == rows.size() - lacking)) {
            throw new InputException("the response \"" + column.name() + "\" "
                    + (levels.size() < 2 ? "does not vary" : "has a class for each sample")
                    + "; choose another column");
        }
        if (lacking > 0) {
            session.warn("samples without a response take its mean (" + lacking + ")");
        }
        notes.add("The response is " + column.name()
                + (column.isNumeric() ? ", a quantity." : ", with the classes " + Report.some(levels) + "."));
        return column.isNumeric()
                ? rows.with(
                        column.name(), List.of(column.name()), Matrix.of(rows.size(), 1, (i, j) -> column.number(i)))
                : rows.with(column.name(), levels.subList(1, levels.size()), Covariates.indicators(column, levels));
    }

    private static void requireRoom(Covariates covariates, int samples) {
        if (covariates.width() > samples - 2) {
            throw new InputException("the covariates have " + covariates.width()
                    + " columns, with their levels and the constant, and so leave nothing of " + samples
                    + " samples; take fewer");
        }
    }

    private void requireVariation(MetadataColumn response) {
        Blocks blocks = dataset.variables().blocks();
        if (IntStream.range(blocks.start(blocks.count() - 1), blocks.dimension())
                .allMatch(j -> dataset.moments().squares(j) == 0)) {
            throw new InputException("the covariates determine the response \"" + response.name()
                    + "\", so nothing of it is left; take them apart");
        }
    }

    /** Without a column of its own, the figures are coloured by the classes. */
    private void group(Metadata matched) {
        settings.group
                .or(() -> settings.response.filter(unused -> !classes().isEmpty()))
                .map(matched::factor)
                .ifPresent(column -> {
                    column.warnOfDoubts(session::warn);
                    groups = column.groups(session::warn);
                });
    }

    Dataset dataset() {
        return dataset;
    }

    /** Returns the samples in memory. The purpose is named if they cannot be had. */
    Cohort cohort(String purpose) {
        cohort = cohort.or(
                () -> Optional.of(new Cohort(HeldRows.of(dataset, purpose, session), Optional.empty(), List.of())));
        return cohort.orElseThrow();
    }

    Optional<Matrix> covariates() {
        return cohort.flatMap(Cohort::covariates);
    }

    /** Returns each sample's class; none unless the response is one. */
    List<String> classes() {
        return cohort.map(Cohort::classes).orElse(List.of());
    }

    Optional<Adjustment> adjustment() {
        return adjustment;
    }

    Input input() {
        return new Input(
                dataset.variables(),
                dataset.moments().count(),
                dataset.moments().missing(dataset.variables().names().size()),
                dataset.samples(),
                groups,
                List.copyOf(notes));
    }
}
