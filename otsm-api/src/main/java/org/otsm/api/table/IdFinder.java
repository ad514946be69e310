package org.otsm.api.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/**
 * Finds ids by their values: a column of distinct whole numbers or codes that recurs across the tables, wherever it
 * stands and whatever it is called. Further ids are set aside, and a column that only looks like one gets a warning.
 */
final class IdFinder {
    /** Where every table has ids already, so many rows are enough to find further ones. */
    private static final int SOME_ROWS = 2000;

    /** Ids that reach most tables reach one of the first few. */
    private static final int ANCHOR_TABLES = 3;

    private final List<Survey> tables;
    private final Consumer<String> warnings;
    private final List<Link> links = new ArrayList<>();
    private final List<Set<Labels>> spare;

    IdFinder(List<Survey> first, Consumer<String> warnings) {
        this.warnings = warnings;
        List<Labels> all =
                first.stream().flatMap(table -> table.candidates().stream()).toList();
        boolean open = all.stream().anyMatch(labels -> isWorthReading(labels, all));
        boolean keyed = first.size() == 1 || first.stream().allMatch(Survey::hasTellingIds);
        tables = open
                ? first.stream()
                        .map(table -> table.extended(keyed ? SOME_ROWS : Long.MAX_VALUE))
                        .toList()
                : first;
        spare = Stream.<Set<Labels>>generate(LinkedHashSet::new)
                .limit(tables.size())
                .toList();
        for (int table = 0; open && table < Math.min(ANCHOR_TABLES, tables.size()); table++) {
            for (Labels anchor : tables.get(table).candidates()) {
                Link link = Link.from(tables, table, anchor);
                if (link.members().size() > 1) {
                    links.add(link);
                }
            }
        }
    }

    /** Nearly every table has measurements with few decimals, and reading it all for their sake would double its cost. */
    private static boolean isWorthReading(Labels labels, List<Labels> all) {
        return !labels.isOwn()
                && (labels.kind() != Labels.Kind.DOTTED
                        || labels.isAscending()
                        || all.stream()
                                .anyMatch(other -> other.kind() == Labels.Kind.DOTTED
                                        && !other.equals(labels)
                                        && (other.isOwn() || other.name.equals(labels.name))));
    }

    /** Returns the tables with the ids that were found, which are then no longer a guess. */
    List<TableSource> keyed() {
        Optional<Link> key = links.stream()
                .filter(this::leavesVariables)
                .max(Comparator.comparingInt((Link link) -> link.members().size())
                        .thenComparing(link -> !link.numbersRows())
                        .thenComparingLong(Link::ownColumns)
                        .thenComparing(Link::certain)
                        .thenComparing(link -> Link.looksCoded(link.anchor())))
                .filter(link -> link.members().values().stream().anyMatch(Link::looksCoded) || isOnlyOne(link));
        key.ifPresent(this::setAsideOthers);
        List<TableSource> keyed = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            int table = i;
            Optional<Labels> ids = key.map(link -> link.members().get(table));
            warnOfLookalikes(table, ids);
            keyed.add(view(tables.get(table), ids.filter(labels -> !labels.isOwn()), spare.get(table)));
        }
        key.filter(Link::isDoubtful)
                .ifPresent(
                        link -> warnings.accept(
                                describe(link)
                                        + " hold the same distinct values, and were taken as ids; if they are variables, use --ids none"));
        return keyed;
    }

    private boolean leavesVariables(Link link) {
        return link.members().entrySet().stream()
                .allMatch(member -> member.getValue().isOwn()
                        || tables.get(member.getKey()).columns().size() > 1);
    }

    /** Tables that share several columns of plain numbers are copies of each other. */
    private boolean isOnlyOne(Link link) {
        return links.stream()
                .allMatch(other -> !Collections.disjoint(
                        other.members().values(), link.members().values()));
    }

    private void setAsideOthers(Link key) {
        for (Link link : links) {
            if (!Collections.disjoint(link.members().values(), key.members().values()) || !leavesVariables(link)) {
                continue;
            }
            boolean agrees = link.agreesWith(key);
            if (link.numbersRows() && link.ownColumns() == 0 && link.anchor().column == 0) {
                link.members().forEach((table, labels) -> spare.get(table).add(labels));
            } else if (link.certain()
                    && Link.looksCoded(link.anchor())
                    && link.anchor().kind() != Labels.Kind.DOTTED) {
                if (agrees) {
                    link.members().forEach((table, labels) -> spare.get(table).add(labels));
                } else if (link.anchor().kind() == Labels.Kind.WHOLE || link.ownColumns() > 0) {
                    throw new InputException(
                            describe(key) + " could hold the ids, and so could " + describe(link)
                                    + ", but they pair the rows differently; choose with --ids, and leave out the other with --exclude");
                }
            }
        }
        key.members()
                .forEach((table, ids) -> tables.get(table).candidates().stream()
                        .filter(labels -> labels.column != ids.column && labels.density() < 1 && isCopy(labels, ids))
                        .forEach(spare.get(table)::add));
    }

    private static boolean isCopy(Labels labels, Labels ids) {
        Recurrence recurrence = new Recurrence(labels, ids);
        return recurrence.isOfAll() && !recurrence.isReordered();
    }

    private void warnOfLookalikes(int index, Optional<Labels> ids) {
        Survey table = tables.get(index);
        boolean keyed = ids.isPresent() || table.idColumn().isPresent();
        table.repeatedCodes()
                .filter(codes -> !keyed
                        && IntStream.range(0, tables.size())
                                .anyMatch(other -> other != index && recursIn(codes, tables.get(other))))
                .ifPresent(
                        codes -> warnings.accept(
                                table.table().name() + ": column \"" + codes.name
                                        + "\" recurs in another table as ids do, but repeats its values, and is read as a variable; give each sample one row, or leave it out with --exclude"));
        for (Labels labels : table.candidates()) {
            if (labels.isOwn()
                    || ids.filter(labels::equals).isPresent()
                    || spare.get(index).contains(labels)
                    || labels.kind() != Labels.Kind.WHOLE) {
                continue;
            }
            boolean recurs = links.stream()
                    .anyMatch(link -> link.certain() && link.members().containsValue(labels));
            boolean coded = labels.commonLength() >= 5 && (table.wholeColumns() <= 2 || labels.column == 0);
            boolean sorted = labels.isAscending()
                    && (labels.isCounter() || labels.commonLength() >= 4 || (!keyed && labels.column == 0));
            if (recurs || (labels.rows() >= Labels.TELLING_ROWS && (sorted || (coded && labels.isDistinct())))) {
                warnings.accept(table.table().name() + ": column \"" + labels.name + "\" "
                        + (recurs
                                ? "recurs in another table"
                                : labels.isCounter() ? "counts the rows" : "holds distinct whole numbers")
                        + ", as ids do, but is read as a variable; if it is none, "
                        + (keyed ? "" : "name it with --ids, or ") + "leave it out with --exclude");
            }
        }
    }

    private static boolean recursIn(Labels codes, Survey other) {
        return Stream.concat(other.repeatedCodes().stream(), other.candidates().stream())
                .anyMatch(
                        labels -> labels.name.equalsIgnoreCase(codes.name) && new Recurrence(codes, labels).isOfAll());
    }

    private TableSource view(Survey table, Optional<Labels> ids, Set<Labels> unwanted) {
        if (!table.guessed()) {
            return table.table();
        }
        int id = ids.map(labels -> labels.column).orElse(View.OWN_IDS);
        Set<Integer> left = unwanted.stream()
                .map(labels -> labels.column)
                .filter(j -> j != View.OWN_IDS)
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> further = left.stream().map(table.columns()::get).toList();
        if (!further.isEmpty()) {
            warnings.accept(table.table().name() + ": these columns hold further ids, and were set aside: "
                    + Report.some(further) + "; to keep them as variables, name the id column with --ids");
        }
        List<Integer> places = IntStream.range(0, table.columns().size())
                .filter(j -> j != id && !left.contains(j))
                .boxed()
                .toList();
        if (places.isEmpty()) {
            throw new InputException(table.table().name()
                    + " has no column besides those that look like ids; if they are variables, use --ids none");
        }
        Stream<String> displaced = table
                .idColumn()
                .filter(unused -> ids.isPresent())
                .map(name -> name.isEmpty() ? "the unnamed column" : name)
                .stream();
        return new View(
                table.table(),
                table.table().name(),
                places,
                id,
                Stream.concat(displaced, further.stream()).toList(),
                true);
    }

    private String describe(Link link) {
        return Report.some(link.members().entrySet().stream()
                .map(member -> "column \"" + member.getValue().name + "\" of "
                        + tables.get(member.getKey()).table().name())
                .toList());
    }
}
