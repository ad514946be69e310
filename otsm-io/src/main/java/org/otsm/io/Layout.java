package org.otsm.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the first rows of a table show about all of it.
 *
 * @param firstLine the line on which the data begin
 * @param names the variables' names
 * @param columns what each column is for
 * @param blank places that have neither a name nor values, and must stay empty
 *
 * @param idName the id column's name
 * @param width the number of cells that a row needs
 * @param hasHeader whether the names are the user's
 * @param decimal the decimal mark, if the sample has a fraction
 */
record Layout(
        long firstLine,
        List<String> names,
        Columns columns,
        List<Integer> blank,
        Optional<String> idName,
        int width,
        boolean hasHeader,
        Optional<Character> decimal) {
    private static final int SAMPLE_ROWS = 100;
    private static final int FEWEST_SAMPLE_ROWS = 12;
    private static final int SAMPLE_CELLS = 200_000;

    /** A comma before exactly three digits may mark decimals or thousands. */
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    static Layout detect(Source source, Reading reading, Lines lines, char delimiter) {
        ReadOptions options = reading.options();
        HeaderFinder.Split split = new HeaderFinder(source, reading, sample(source, options, lines)).split();
        List<Line> data = split.data();
        if (data.isEmpty()) {
            throw source.error(split.header().orElseThrow().number(), "there is a header, but no row of data below it");
        }
        Optional<Line> header = split.header().map(line -> aligned(source, line, data, delimiter));
        int cells = HeaderFinder.commonest(data, line -> line.cells().size());
        int width = header.map(Line::filled)
                .orElseGet(() -> data.stream()
                        .filter(line -> line.cells().size() == cells)
                        .mapToInt(Line::filled)
                        .max()
                        .orElseThrow());
        Map<Boolean, List<Integer>> used = IntStream.range(0, width)
                .boxed()
                .collect(Collectors.partitioningBy(j -> Stream.concat(header.stream(), data.stream())
                        .anyMatch(line -> !line.cell(j).isEmpty())));
        Columns columns = Columns.sort(source, reading, header, data, used.getOrDefault(true, List.of()));
        List<Integer> places = columns.variables();
        int id = columns.id();
        List<String> given = places.stream()
                .map(j -> header.map(line -> Cells.label(line.cell(j))).orElse(""))
                .toList();
        // The columns of a transposed table are samples, whose repeats must be seen.
        boolean samples = reading.role() == Role.VARIABLES && header.isPresent();
        return new Layout(
                data.get(0).number(),
                samples ? given : ColumnNames.distinct(source, given),
                columns,
                used.getOrDefault(false, List.of()),
                id < 0
                        ? Optional.empty()
                        : Optional.of(
                                header.map(line -> Cells.label(line.cell(id))).orElse("")),
                width,
                header.isPresent(),
                options.decimal().or(() -> decimal(source, data, places, delimiter)));
    }

    private static List<Line> sample(Source source, ReadOptions options, Lines lines) {
        List<Line> sample = new ArrayList<>();
        long cells = 0;
        while (sample.size() < SAMPLE_ROWS && (cells < SAMPLE_CELLS || sample.size() < FEWEST_SAMPLE_ROWS)) {
            Line line = lines.next();
            if (line == null) {
                break;
            }
            boolean hint = line.number() == 1 && line.cell(0).matches("(?i)sep=.?");
            if (line.number() > options.skip().orElse(0) && !hint) {
                sample.add(line);
                cells += line.cells().size();
            }
        }
        if (sample.isEmpty()) {
            throw source.error("the file is empty"
                    + options.skip().map(skip -> " below line " + skip).orElse("") + "; save the table again");
        }
        return sample;
    }

    /** Gives the row names of R's write.table an empty heading, and takes NumPy's comment sign off the first name. */
    private static Line aligned(Source source, Line header, List<Line> data, char delimiter) {
        List<String> names = new ArrayList<>(header.cells());
        names.set(0, names.get(0).replaceFirst("^# ", ""));
        boolean oneShort = header.cells().size()
                        == HeaderFinder.commonest(data, line -> line.cells().size()) - 1
                && data.stream()
                                        .filter(line ->
                                                line.filled() > header.cells().size())
                                        .count()
                                * 2
                        > data.size();
        if (oneShort
                && delimiter == ','
                && names.size() == 1
                && data.stream().allMatch(line -> Cells.isNumber(String.join(",", line.cells())))) {
            throw source.error(
                    data.get(0).number(),
                    "this may be one number with a decimal comma, or an id and a number; add"
                            + " --delimiter semicolon for the former, or name both columns in the header");
        }
        if (oneShort && data.stream().allMatch(line -> Cells.isWhole(line.cell(0)) || !Cells.isNumber(line.cell(0)))) {
            names.add(0, "");
        }
        return new Line(header.number(), names);
    }

    private static Optional<Character> decimal(Source source, List<Line> data, List<Integer> places, char delimiter) {
        long points = 0;
        long commas = 0;
        Line doubtful = null;
        boolean certain = delimiter == ';';
        for (Line line : data) {
            for (int place : places) {
                String cell = line.cell(place);
                points += cell.indexOf('.') >= 0 && Cells.isDecimal(cell, '.') ? 1 : 0;
                if (cell.indexOf(',') >= 0 && Cells.isDecimal(cell, ',')) {
                    commas++;
                    certain |= !GROUPED.matcher(cell).matches();
                    doubtful = doubtful == null ? line : doubtful;
                }
            }
        }
        if (commas > points && !certain && doubtful != null) {
            String example = doubtful.cells().stream()
                    .filter(cell -> GROUPED.matcher(cell).matches())
                    .findFirst()
                    .orElse("");
            throw source.error(
                    doubtful.number(),
                    "the comma in " + Cells.quoted(example)
                            + " may mark decimals or thousands; use --decimal comma, or save the numbers without grouping");
        }
        return points + commas == 0 ? Optional.empty() : Optional.of(commas > points ? ',' : '.');
    }
}
