package org.otsm.api.table;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A column of one table, and the column of each other table in which its values recur as ids do.
 *
 * @param members the columns by the place of their table, the first being the one that the others recur in
 * @param certain whether they recur beyond chance; a run such as 1 to n never does
 */
record Link(Map<Integer, Labels> members, boolean certain) {
    /** Whole numbers that all have this many digits are more often codes than measurements. */
    private static final int CODE_DIGITS = 4;

    /** With fewer rows, scores on a short scale are often distinct and the same in two columns. */
    private static final int SHUFFLED_ROWS = 8;

    private record Match(Labels labels, boolean certain, int fitness) {}

    static Link from(List<Survey> tables, int table, Labels anchor) {
        Map<Integer, Labels> members = new LinkedHashMap<>(Map.of(table, anchor));
        boolean certain = true;
        for (int other = 0; other < tables.size(); other++) {
            Survey there = tables.get(other);
            List<Match> matches = other == table
                    ? List.of()
                    : there.candidates().stream()
                            .flatMap(labels -> match(tables.get(table), anchor, there, labels).stream())
                            .toList();
            Optional<Match> best = matches.stream().max(Comparator.comparingInt(Match::fitness));
            if (best.isPresent()) {
                members.put(other, best.get().labels());
                certain &= best.get().certain();
            }
        }
        return new Link(members, certain);
    }

    private static Optional<Match> match(Survey here, Labels anchor, Survey there, Labels labels) {
        Recurrence recurrence = new Recurrence(anchor, labels);
        boolean named = here.hasHeader() && there.hasHeader() && anchor.name.equalsIgnoreCase(labels.name);
        boolean certain = recurrence.isBeyondChance();
        boolean recurs;
        if (anchor.isOwn() && labels.isOwn()) {
            recurs = certain || recurrence.isOfMost();
        } else if (anchor.kind() == Labels.Kind.DOTTED || labels.kind() == Labels.Kind.DOTTED) {
            recurs = recurrence.isOfMost() && isDottedId(anchor, labels, recurrence, named);
        } else if (certain) {
            recurs = named
                    || (recurrence.isOfAll() && recurrence.isReordered())
                    || standsOut(here, anchor)
                    || standsOut(there, labels);
        } else {
            recurs = isRunOfIds(here, anchor, there, labels, recurrence, named);
        }
        // Such a column is then refused for its spelling, which is better than matching the rows by position.
        recurs = recurs
                || ((lacksOnly(here, anchor, there) || lacksOnly(there, labels, here)) && recurrence.isOfDigits());
        int fitness = (certain ? 16 : 0)
                + (labels.isOwn() ? 8 : 0)
                + (named ? 4 : 0)
                + (labels.isAscending() ? 2 : 0)
                + (labels.column == 0 ? 1 : 0);
        return recurs ? Optional.of(new Match(labels, certain, fitness)) : Optional.empty();
    }

    /** A measurement that two tables share is neither sorted, nor in another order in each. */
    private static boolean isDottedId(Labels anchor, Labels labels, Recurrence recurrence, boolean named) {
        boolean placed = named || (anchor.column <= 0 && labels.column <= 0);
        boolean ordered =
                anchor.isAscending() || labels.isAscending() || (recurrence.isOfAll() && recurrence.isReordered());
        return anchor.kind() == labels.kind() && (anchor.isOwn() || labels.isOwn() || (placed && ordered));
    }

    /** Small numbers recur by chance, so something else must speak for them; and they never displace ids that are more telling. */
    private static boolean isRunOfIds(
            Survey here, Labels anchor, Survey there, Labels labels, Recurrence recurrence, boolean named) {
        long rows = Math.min(anchor.rows(), labels.rows());
        boolean sorted = anchor.isAscending() || labels.isAscending();
        boolean distinct = anchor.isDistinct() && labels.isDistinct();
        boolean coded = named && anchor.commonLength() >= CODE_DIGITS;
        if (!recurrence.isOfMost() || (rows < SHUFFLED_ROWS && !(distinct && (sorted || coded)))) {
            return false;
        }
        boolean ranks = here.isOneOfRanks(anchor) || there.isOneOfRanks(labels);
        boolean first = anchor.column <= 0 && labels.column <= 0;
        // Where the samples overlap only partly, the column must look like a numbering by itself.
        boolean fits =
                recurrence.isOfAll() || (first && (sorted || distinct) && isNumbering(anchor) && isNumbering(labels));
        if (anchor.isOwn() || labels.isOwn()) {
            return fits && (!ranks || (anchor.isOwn() ? labels : anchor).isAscending());
        }
        if (!fits || here.hasTellingIds() || there.hasTellingIds()) {
            return false;
        }
        return ranks
                ? named && anchor.isAscending() && labels.isAscending()
                : sorted || (distinct && (named || (first && recurrence.isOfAll())));
    }

    private static boolean isNumbering(Labels labels) {
        return labels.isOwn()
                || labels.isAscending()
                || (labels.density() >= 0.5 && labels.rows() >= 2 * SHUFFLED_ROWS);
    }

    /** Returns whether a column is its table's ids, while another table has none. */
    private static boolean lacksOnly(Survey table, Labels labels, Survey other) {
        return labels.isOwn() && table.hasTellingIds() && other.idColumn().isEmpty();
    }

    /** Returns whether a column is unlike the measurements of its table. */
    private static boolean standsOut(Survey table, Labels labels) {
        return looksCoded(labels) || table.wholeColumns() == 1;
    }

    static boolean looksCoded(Labels labels) {
        return labels.isOwn()
                || labels.kind() == Labels.Kind.TEXT
                || labels.isAscending()
                || labels.commonLength() >= CODE_DIGITS;
    }

    int anchorTable() {
        return members.keySet().iterator().next();
    }

    Labels anchor() {
        return members.values().iterator().next();
    }

    /** Returns whether it only numbers the rows of every table, as R and pandas do, and so says no more than their order. */
    boolean numbersRows() {
        return members.values().stream()
                .allMatch(labels ->
                        labels.isCounter() && (!labels.isOwn() || labels.name.matches("|Unnamed: 0|\\.\\.\\.1")));
    }

    /** Returns whether variables could recur as well as this does, so that the user should hear of the choice. */
    boolean isDoubtful() {
        boolean vouched = members.values().stream().anyMatch(labels -> labels.isOwn() || labels.isAscending());
        boolean reordersOnTrust = members.values().stream()
                .anyMatch(labels ->
                        !labels.isOwn() && !labels.isAscending() && !labels.name.equalsIgnoreCase(anchor().name));
        if (anchor().kind() == Labels.Kind.DOTTED) {
            return ownColumns() == 0;
        }
        return certain ? members.values().stream().noneMatch(Link::looksCoded) : !vouched || reordersOnTrust;
    }

    long ownColumns() {
        return members.values().stream().filter(Labels::isOwn).count();
    }

    /** Returns whether this pairs the rows as another link does, in the tables that both reach. */
    boolean agreesWith(Link other) {
        Labels theirs = other.members.get(anchorTable());
        return theirs == null
                || members.entrySet().stream().skip(1).allMatch(member -> {
                    Labels counterpart = other.members.get(member.getKey());
                    return counterpart == null
                            || new Recurrence(anchor(), member.getValue())
                                    .agreesWith(theirs.column, counterpart.column);
                });
    }
}
