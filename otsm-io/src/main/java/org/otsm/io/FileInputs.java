package org.otsm.io;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.table.TableSource;

/**
 * Reads users' files, and remembers which. Thread-safe. Closing it deletes the temporary copies of standard input and
 * of pipes, after which their tables cannot be opened again.
 *
 * <pre>{@code
 * try (FileInputs files = new FileInputs(ReadOptions.detect(), System.err::println)) {
 *     TableSource genes = files.table(Path.of("genes.csv"));
 * }
 * }</pre>
 */
public final class FileInputs implements Inputs, AutoCloseable {
    private static final long GIBIBYTE = 1L << 30;

    private final ReadOptions options;
    private final Consumer<String> warnings;
    private final Selection selection;
    private final Map<Path, Source> sources = new LinkedHashMap<>();

    /** Not under this object's lock, so that closing does not wait for a pipe that is still being copied. */
    private final List<Path> copies = new CopyOnWriteArrayList<>();

    /** Takes the options for tables, and a sink for what a reader assumed or passed over. */
    public FileInputs(ReadOptions options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
        selection = new Selection(options);
    }

    private synchronized Source source(Path file) {
        return sources.computeIfAbsent(file, path -> new Source(path, options, warnings, copies));
    }

    @Override
    public Format format(Path file) {
        return source(file).format();
    }

    @Override
    public TableSource table(Path file) {
        return table(source(file), Role.SAMPLES);
    }

    @Override
    public List<TableSource> tables(Path file) {
        Source source = source(file);
        List<String> sheets = source.format() == Format.XLSX && options.sheet().isEmpty()
                ? Workbook.sheetsOfNumbers(source)
                : List.of();
        if (sheets.size() < 2) {
            return List.of(table(file));
        }
        return sheets.stream()
                .map(sheet -> table(new Source(source, sheet), Role.SAMPLES))
                .toList();
    }

    @Override
    public TableSource sideTable(Path file) {
        ReadOptions plain = options.forSideTable();
        return stored(source(file), new Reading(plain, new Selection(plain), Role.SAMPLES));
    }

    @Override
    public TableSource records(Path file) {
        ReadOptions plain = options.withIds("none");
        return selection.apply(stored(source(file), new Reading(plain, selection, Role.MATRIX)));
    }

    @Override
    public Optional<SparseBlocks> sparseMatrix(Path file, Blocks blocks) {
        Source source = source(file);
        return source.format() == Format.MATRIX_MARKET ? MatrixMarket.readSparse(source, blocks) : Optional.empty();
    }

    private TableSource table(Source source, Role role) {
        if (!selection.transposes(source)) {
            return selection.apply(stored(source, new Reading(options, selection, role)));
        }
        return selection.apply(
                new TransposedTable(source, stored(source, new Reading(options, selection, Role.VARIABLES))));
    }

    private static TableSource stored(Source source, Reading reading) {
        return switch (source.format()) {
            case NPY -> new NpyTable(source, reading.options());
            case XLSX, OTHER -> new CellTable(source, reading);
            case JSON, MATRIX_MARKET ->
                throw source.error("this is "
                        + (source.format() == Format.JSON ? "JSON" : "a Matrix Market file")
                        + ", but a table is needed: CSV, TSV, xlsx or .npy");
        };
    }

    @Override
    public Matrix matrix(Path file) {
        Source source = source(file);
        return switch (source.format()) {
            case NPY ->
                options.excluded().isEmpty() && options.transposed().isEmpty()
                        ? new NpyTable(source, options).matrix()
                        : Matrices.read(source, table(source, Role.MATRIX));
            case MATRIX_MARKET -> MatrixMarket.read(source);
            case JSON -> json(file).matrix();
            case XLSX, OTHER -> Matrices.read(source, table(source, Role.MATRIX));
        };
    }

    @Override
    public List<Integer> shape(Path file) {
        try (NpyFile array = new NpyFile(source(file))) {
            return array.shape();
        }
    }

    @Override
    public void matrices(Path file, Consumer<Matrix> sink) {
        try (NpyFile array = new NpyFile(source(file))) {
            array.forEachMatrix(sink);
        }
    }

    @Override
    public Json json(Path file) {
        return JsonValue.read(source(file));
    }

    @Override
    public BufferedReader text(Path file) {
        return source(file).text();
    }

    @Override
    public Path binary(Path file) {
        return source(file).local();
    }

    /**
     * Checks, once all tables have been asked for, that the options' names of columns and tables were no misspellings.
     *
     * @throws InputException if one that was to be excluded or transposed was never met
     * @since 0.2.0
     */
    public void requireOptionsUsed() {
        selection.requireUsed();
    }

    /** Returns the files that were asked for, in order. */
    public synchronized List<Path> files() {
        return List.copyOf(sources.keySet());
    }

    /**
     * Returns what identifies a file in a result's provenance: its {@code path}, its number of {@code bytes}, and their
     * {@code sha256}. A file beyond a gibibyte, of which a run may need only a small part, has {@code sha256OfFirstGiB}.
     */
    public Map<String, Object> describe(Path file) {
        Source source = source(file);
        return new TreeMap<>(Map.of(
                "path",
                file.toString(),
                "bytes",
                source.length(),
                source.length() > GIBIBYTE ? "sha256OfFirstGiB" : "sha256",
                source.digest(GIBIBYTE)));
    }

    @Override
    public void close() {
        for (Path copy : copies) {
            if (!copy.toFile().delete()) {
                copy.toFile().deleteOnExit();
            }
        }
    }
}
