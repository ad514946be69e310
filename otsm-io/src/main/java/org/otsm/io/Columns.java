package org.otsm.io;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * What each column of a table is for.
 *
 * @param variables where the variables stand
 * @param id where the ids stand, or −1
 * @param setAside the names of the columns that are neither
 * @param plink the columns that PLINK wrote, if it did
 */
record Columns(List<Integer> variables, int id, List<String> setAside, Optional<PlinkColumns> plink) {
    /** Takes the places of the columns that have a name or a value. */
    static Columns sort(Source source, Reading reading, Optional<Line> header, List<Line> data, List<Integer> used) {
        IntFunction<String> name =
                j -> header.map(line -> Cells.label(line.cell(j))).orElse("");
        Selection selection = reading.selection();
        List<Integer> places = used.stream()
                .filter(j -> !selection.excludesByName(name.apply(j)))
                .toList();
        if (places.size() < used.size()
                && places.stream().allMatch(j -> data.stream().noneMatch(line -> Cells.isNumber(line.cell(j))))) {
            throw source.error("--exclude leaves no column of numbers; exclude fewer, or leave out the table");
        }
        Optional<String> chosen = reading.role() == Role.VARIABLES
                ? reading.options()
                        .ids()
                        .filter(choice -> choice.matches("first|none") || IdColumn.isAmong(choice, header))
                : reading.options().ids();
        Optional<PlinkColumns> plink = PlinkColumns.find(source, header)
                .filter(found -> reading.role() != Role.VARIABLES
                        && places.contains(found.individual())
                        && !chosen.equals(Optional.of("none")));
        IdColumn finder = new IdColumn(source, data, places, header);
        int id = chosen.map(finder::named)
                .or(() -> plink.map(found -> OptionalInt.of(found.individual())))
                .orElseGet(() -> finder.detect(reading.role()))
                .orElse(-1);
        int first = places.get(0);
        boolean numbered = first != id && places.size() > 1 && finder.isRowNumbers(first);
        if (numbered) {
            source.warn("the unnamed first column numbers the rows, and was passed over");
        }
        List<Integer> variables = places.stream()
                .filter(j -> j != id && !(numbered && j == first))
                .filter(j -> plink.filter(found -> found.holds(j)).isEmpty())
                .filter(j -> !(reading.role() == Role.VARIABLES && finder.isAnnotation(j)))
                .filter(j -> header.isEmpty() || !selection.excludes(name.apply(j)))
                .toList();
        if (variables.isEmpty()) {
            throw source.error("there is no column besides the ids"
                    + (reading.options().excluded().isEmpty()
                            ? "; check --ids and --delimiter"
                            : " and those that --exclude names; exclude fewer, or leave out the table"));
        }
        Set<Integer> kept = new HashSet<>(variables);
        List<String> setAside = used.stream()
                .filter(j -> j != id && !kept.contains(j))
                .map(j -> name.apply(j).isEmpty() ? "column " + (j + 1) : name.apply(j))
                .toList();
        return new Columns(variables, id, setAside, plink);
    }
}
