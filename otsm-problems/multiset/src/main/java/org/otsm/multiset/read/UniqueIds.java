package org.otsm.multiset.read;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.otsm.api.InputException;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/**
 * Checks that a table's ids are present and distinct, in bounded memory. Few ids are kept in a set, and ascending ones
 * need nothing; otherwise the table is read again for each million rows, and one share of the ids' hashes compared.
 */
final class UniqueIds {
    private static final int KEPT = 50_000;
    private static final int HASHES_PER_PASS = 1_000_000;

    /** Orders whole numbers by value, and "s9" before "s10". */
    private static final Comparator<String> NATURAL =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private final TableSource table;
    private final Set<String> kept = new HashSet<>();
    private String last = "";
    private boolean ascending = true;
    private long count;

    UniqueIds(TableSource table) {
        this.table = table;
    }

    void add(RowCursor cursor) {
        String id = cursor.id();
        if (id.isEmpty()) {
            throw new InputException(cursor.place() + ": the id is empty; fill it in, or remove the row");
        }
        if (++count <= KEPT && !kept.add(id)) {
            requireDistinct(id::equals);
        }
        ascending &= NATURAL.compare(last, id) < 0;
        last = id;
    }

    void finish() {
        long passes = ascending || count <= KEPT ? 0 : 1 + count / HASHES_PER_PASS;
        for (long pass = 0; pass < passes; pass++) {
            LongStream.Builder share = LongStream.builder();
            try (RowCursor cursor = table.open()) {
                while (cursor.next()) {
                    long hash = hash(cursor.id());
                    if (Long.remainderUnsigned(hash, passes) == pass) {
                        share.add(hash);
                    }
                }
            }
            long[] sorted = share.build().toArray();
            Arrays.sort(sorted);
            long[] repeated = IntStream.range(1, sorted.length)
                    .filter(k -> sorted[k] == sorted[k - 1])
                    .mapToLong(k -> sorted[k])
                    .limit(KEPT)
                    .toArray();
            if (repeated.length > 0) {
                requireDistinct(id -> Arrays.binarySearch(repeated, hash(id)) >= 0);
            }
        }
    }

    private static long hash(String id) {
        long hash = 0;
        for (int k = 0; k < id.length(); k++) {
            hash = (hash + id.charAt(k)) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    private void requireDistinct(Predicate<String> suspected) {
        Map<String, String> places = new HashMap<>();
        try (RowCursor cursor = table.open()) {
            while (cursor.next()) {
                String earlier = suspected.test(cursor.id()) ? places.put(cursor.id(), cursor.place()) : null;
                if (earlier != null) {
                    throw new InputException(
                            cursor.place() + ": the id \"" + cursor.id() + "\" is a duplicate of that in " + earlier
                                    + "; give each sample one row and an id of its own, or name another column with --ids");
                }
            }
        }
    }

    /** Reads a whole table to check its ids. */
    static void require(TableSource table) {
        UniqueIds unique = new UniqueIds(table);
        try (RowCursor cursor = table.open()) {
            while (cursor.next()) {
                unique.add(cursor);
            }
        }
        unique.finish();
    }
}
