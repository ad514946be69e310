package org.otsm.api.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTablesTest {
    private final Random random = new Random(1);
    private final List<String> warnings = new ArrayList<>();

    private List<Double> measured(int rows) {
        return Stream.generate(() -> Math.rint(100 * (5 + random.nextGaussian())) / 100)
                .limit(rows)
                .toList();
    }

    private List<Integer> whole(int rows, int from, int to) {
        return random.ints(rows, from, to).boxed().toList();
    }

    private List<Integer> distinct(int rows, int from, int to) {
        return random.ints(from, to).distinct().limit(rows).boxed().toList();
    }

    private static List<Integer> counting(int rows) {
        return IntStream.rangeClosed(1, rows).boxed().toList();
    }

    private List<?> ids(String kind, int rows) {
        return switch (kind) {
            case "counter" -> counting(rows);
            case "sorted" ->
                distinct(rows, 31_000, 31_000 + 5 * rows).stream().sorted().toList();
            case "short" -> distinct(rows, 1, 3 * rows).stream().sorted().toList();
            case "unsorted" -> distinct(rows, 1_000_000, 9_999_999);
            case "barcode" ->
                distinct(rows, 0, 99_999_999).stream()
                        .map(k -> 204_000_000_000L + k)
                        .toList();
            case "dotted" ->
                IntStream.range(0, rows)
                        .mapToObj(k -> (1 + k / 3) + "." + (1 + k % 3))
                        .toList();
            default -> distinct(rows, 0, 9999).stream().map(k -> "P-" + k).toList();
        };
    }

    /** Returns each table's id column, a colon, and its variables. */
    private List<String> found(TableSource... tables) {
        return SampleTables.of(List.of(tables), false, warnings::add).tables().stream()
                .map(table -> {
                    try (RowCursor cursor = table.open()) {
                        return cursor.idColumn().orElse("none") + ": " + String.join(" ", cursor.columns());
                    }
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"counter", "sorted", "short", "unsorted", "barcode", "dotted", "text"})
    void idsAreFoundWhereverTheyStandAndWhateverTheirOrder(String kind) {
        for (int rows : new int[] {8, 40, 3000}) {
            List<?> ids = ids(kind, rows);
            TextTable first = TextTable.of("a", "RID", ids, "p", measured(rows), "age", whole(rows, 20, 60));
            TextTable same = TextTable.of("b", "q", measured(rows), "RID", ids, "score", whole(rows, 0, 5));
            TextTable known = TextTable.of("c", "id", ids, "r", measured(rows));
            assertThat(found(first, same)).containsExactly("RID: p age", "RID: q score");
            assertThat(found(first, same.shuffled(random))).containsExactly("RID: p age", "RID: q score");
            assertThat(found(known.shuffled(random), same.shuffled(random))).containsExactly("id: r", "RID: q score");
            TextTable other = TextTable.of("d", "编号", ids, "s", measured(rows));
            assertThat(found(first, other)).containsExactly("RID: p age", "编号: s");
            assertThat(found(first, other.shuffled(random))).containsExactly("RID: p age", "编号: s");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"counter", "sorted", "short", "unsorted", "text"})
    void idsAreFoundWhereTheSamplesOverlapPartlyOrOneIsRepeated(String kind) {
        List<?> ids = ids(kind, 40);
        TextTable first = TextTable.of("a", "SEQN", ids.subList(0, 30), "p", measured(30));
        assertThat(found(first, TextTable.of("b", "SEQN", ids.subList(8, 40), "q", measured(32))))
                .containsExactly("SEQN: p", "SEQN: q");
        List<Object> repeated = new ArrayList<>(ids.subList(0, 30));
        repeated.set(7, repeated.get(6));
        assertThat(found(first, TextTable.of("b", "SEQN", repeated, "q", measured(30))))
                .containsExactly("SEQN: p", "SEQN: q");
    }

    @Test
    void countsScoresRanksAndCoordinatesAreNeverTakenForIds() {
        for (int trial = 0; trial < 300; trial++) {
            int rows = new int[] {3, 5, 8, 12, 30, 100}[trial % 6];
            Supplier<List<?>> column =
                    switch (trial / 6 % 5) {
                        case 0 -> () -> whole(rows, 0, 6);
                        case 1 -> () -> whole(rows, 0, 2 * rows);
                        case 2 -> () -> whole(rows, 0, 3000);
                        case 3 -> () -> distinct(rows, 1, rows + 1);
                        default -> () -> measured(rows);
                    };
            Function<String, TextTable> table =
                    name -> TextTable.of(name, "u", column.get(), "v", column.get(), "w", column.get());
            assertThat(found(table.apply("a"), table.apply("b")))
                    .as("trial %d", trial)
                    .containsOnly("none: u v w");
        }
    }

    @Test
    void aTurnedCopyOfWholeNumbersIsNoListOfIds() {
        List<Integer> x = distinct(20, 100, 2000);
        List<Integer> y = distinct(20, 100, 2000);
        assertThat(found(TextTable.of("a", "x", x, "y", y), TextTable.of("b", "x", whole(20, 100, 2000), "y", y)))
                .containsOnly("none: x y");
        assertThat(found(TextTable.of("a", "u", x, "v", y), TextTable.of("b", "u", y, "v", x)))
                .containsOnly("none: u v");
        assertThat(found(TextTable.of("a", "u", x, "v", y), TextTable.of("b", "u", x, "v", y)))
                .containsOnly("none: u v");
    }

    @Test
    void realIdsGoBeforeRowNumbers() {
        List<?> ids = ids("unsorted", 12);
        List<?> reordered = new ArrayList<>(ids);
        Collections.shuffle(reordered, random);
        assertThat(found(
                        TextTable.of("a", "", counting(12), "MRN", ids, "p", measured(12)),
                        TextTable.of("b", "", counting(12), "MRN", reordered, "q", measured(12))))
                .containsExactly("MRN: p", "MRN: q");
        assertThat(found(
                        TextTable.of("a", "X", counting(12), "MRN", ids, "p", measured(12)),
                        TextTable.of("b", "X", counting(12), "MRN", reordered, "q", measured(12))))
                .containsExactly("MRN: p", "MRN: q");
        assertThatThrownBy(() -> found(
                        TextTable.of("a", "id", counting(12), "MRN", ids, "p", measured(12)),
                        TextTable.of("b", "id", counting(12), "MRN", reordered, "q", measured(12))))
                .hasMessageContainingAll("\"id\" of a", "\"MRN\" of b", "pair the rows differently", "--ids");
    }

    @Test
    void aSecondIdIsSetAsideAndOneThatDoesNotRecurIsWarnedOf() {
        List<?> names = ids("text", 12);
        List<?> numbers = ids("unsorted", 12);
        TextTable first = TextTable.of("a", "id", names, "MRN", numbers, "p", measured(12));
        assertThat(found(
                        first,
                        TextTable.of("b", "id", names, "q", measured(12), "record", numbers)
                                .shuffled(random)))
                .containsExactly("id: p", "id: q");
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("further ids"));
        warnings.clear();
        assertThat(found(first, TextTable.of("b", "id", names, "q", measured(12))))
                .containsExactly("id: MRN p", "id: q");
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("a: column \"MRN\"", "read as a variable", "--exclude");
    }

    @Test
    void theIdsOfRepeatedMeasurementsAreWarnedOf() {
        List<Integer> twice = distinct(6, 31_000, 32_000).stream()
                .flatMap(id -> Stream.of(id, id))
                .toList();
        assertThat(found(
                        TextTable.of("a", "SEQN", twice, "p", measured(12)),
                        TextTable.of("b", "SEQN", twice, "q", measured(12))))
                .containsExactly("none: SEQN p", "none: SEQN q");
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("repeats its values"));
    }

    @Test
    void numbersThatSpellAnotherTablesIdsAreNotMatchedByPosition() {
        List<Integer> numbers = distinct(12, 1000, 9999);
        TextTable first =
                TextTable.of("a", "id", numbers.stream().map(k -> "P" + k).toList(), "p", measured(12));
        assertThat(found(
                        first,
                        TextTable.of("b", "nr", numbers, "q", measured(12)).shuffled(random)))
                .containsExactly("id: p", "nr: q");
        List<Integer> dense = distinct(12, 31_000, 31_020);
        for (String mark : List.of(",", ".", " ")) {
            List<String> grouped = dense.stream()
                    .map(k -> "31" + mark + String.valueOf(k).substring(2))
                    .toList();
            assertThat(found(
                            TextTable.of("a", "id", dense, "p", measured(12)),
                            TextTable.of("b", "nr", grouped, "q", measured(12))))
                    .containsExactly("id: p", "nr: q");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s1 s2 s3 s4 s5  | S1 S2 S3 S4 S5   | "s1" and "S1" | true
            s1 s2 s3 s4 s5  | S2 S1 S3 S4 S5   | "s1" and "S1" | false
            1-a 2-a 3 4 5   | X1.a X2.a 3 4 5  | "1-a" and "X1.a" | true
            08 09 10 11 12  | 8 9 10 11 12     | "08" and "8"  | true
            P1 P2 P3 P4 P5  | 1 2 3 4 5        | "P1" and "1"  | true
            a b c d e       | a v w x y        | share only 1  | false
            """)
    void misspeltIdsAreAnObstacleAndPositionIsAdvisedOnlyWhereItIsRight(
            String these, String those, String cause, boolean inOrder) {
        String obstacle = SampleTables.obstacle(
                        TextTable.of("a", "id", List.of(these.split(" ")), "p", measured(5)),
                        TextTable.of("b", "id", List.of(those.split(" ")), "q", measured(5)))
                .orElseThrow();
        assertThat(obstacle).contains(cause);
        assertThat(obstacle.contains("--by-position")).isEqualTo(inOrder);
    }

    @ParameterizedTest
    @CsvSource({
        "gene*, gene1, true",
        "gene*, agene, false",
        "*_sd, x_sd, true",
        "a*b*a, aba, true",
        "ab*ba, aba, false",
        "a.b, axb, false",
        "*, '', true"
    })
    void aStarStandsForAnyTextAndNothingElseIsSpecial(String pattern, String column, boolean matches) {
        assertThat(new ColumnPattern(pattern).matches(column)).isEqualTo(matches);
    }
}
