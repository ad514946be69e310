package org.otsm.io;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otsm.api.InputException;

/** Settles what a table's content leaves open. Whatever is not set is detected, file by file. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DETECT = new ReadOptions(Map.of());

    private enum Key {
        DELIMITER,
        DECIMAL,
        ENCODING,
        HEADER,
        IDS,
        SKIP,
        SHEET,
        EXCLUDED,
        TRANSPOSED
    }

    private final Map<Key, Object> settings;

    private ReadOptions(Map<Key, Object> settings) {
        this.settings = settings;
    }

    /** Returns the options that detect everything. */
    public static ReadOptions detect() {
        return DETECT;
    }

    private ReadOptions with(Key key, Object value) {
        Map<Key, Object> changed = new HashMap<>(settings);
        changed.put(key, value);
        return new ReadOptions(Map.copyOf(changed));
    }

    private <T> Optional<T> get(Key key, Class<T> type) {
        return Optional.ofNullable(type.cast(settings.get(key)));
    }

    /** Sets the character between cells. A space stands for any run of spaces and tabs. */
    public ReadOptions withDelimiter(char delimiter) {
        if (delimiter == '"' || delimiter == '\n' || delimiter == '\r') {
            throw new InputException("a quote or a line end cannot be the delimiter");
        }
        return with(Key.DELIMITER, delimiter);
    }

    /** Sets whether the decimal mark is a comma, or else a point. */
    public ReadOptions withDecimalComma(boolean comma) {
        return with(Key.DECIMAL, comma ? ',' : '.');
    }

    /** Sets the encoding of text files that have no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return with(Key.ENCODING, encoding);
    }

    /** Sets whether the first row names the columns. */
    public ReadOptions withHeader(boolean header) {
        return with(Key.HEADER, header);
    }

    /** Names the column of ids, or several with commas between, of which each table has one; or says {@code first} or {@code none}. */
    public ReadOptions withIds(String column) {
        return with(Key.IDS, column);
    }

    /** Sets the number of lines above the table. */
    public ReadOptions withSkip(int lines) {
        if (lines < 0) {
            throw new InputException("the number of lines to skip must not be negative, but is " + lines);
        }
        return with(Key.SKIP, lines);
    }

    /** Names the sheet to read from each workbook. */
    public ReadOptions withSheet(String name) {
        return with(Key.SHEET, name);
    }

    /**
     * Names the columns to set aside, in whichever tables have them. A {@code *} stands for any text.
     *
     * @since 0.2.0
     */
    public ReadOptions withExcluded(List<String> columns) {
        return with(Key.EXCLUDED, columns.toArray(String[]::new));
    }

    /**
     * Names the tables that have their variables in rows, by file or sheet; or says {@code all}.
     *
     * @since 0.2.0
     */
    public ReadOptions withTransposed(List<String> tables) {
        return with(Key.TRANSPOSED, tables.toArray(String[]::new));
    }

    /** Returns these options without what is said about the tables of samples alone. */
    ReadOptions forSideTable() {
        Map<Key, Object> kept = new HashMap<>(settings);
        kept.keySet().removeAll(List.of(Key.IDS, Key.EXCLUDED, Key.TRANSPOSED));
        ids().filter(choice -> choice.matches("first|none")).ifPresent(choice -> kept.put(Key.IDS, choice));
        return new ReadOptions(Map.copyOf(kept));
    }

    List<String> excluded() {
        return get(Key.EXCLUDED, String[].class).map(List::of).orElse(List.of());
    }

    List<String> transposed() {
        return get(Key.TRANSPOSED, String[].class).map(List::of).orElse(List.of());
    }

    Optional<Character> delimiter() {
        return get(Key.DELIMITER, Character.class);
    }

    Optional<Character> decimal() {
        return get(Key.DECIMAL, Character.class);
    }

    Optional<Charset> encoding() {
        return get(Key.ENCODING, Charset.class);
    }

    Optional<Boolean> header() {
        return get(Key.HEADER, Boolean.class);
    }

    Optional<String> ids() {
        return get(Key.IDS, String.class);
    }

    Optional<Integer> skip() {
        return get(Key.SKIP, Integer.class);
    }

    Optional<String> sheet() {
        return get(Key.SHEET, String.class);
    }
}
