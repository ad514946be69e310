package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.procrustes.pairing.AtomName;
import org.otsm.star.StarTokenizer;
import org.otsm.star.Token;

/**
 * Reads the loop {@code _atom_site} of each data block of an mmCIF file. Chains and residues go by their authors' names where the
 * file has them, as they do in a PDB file.
 */
final class MmcifFile {
    /** That is nearly three million atoms. */
    private static final long MOST_VALUES = 60_000_000;

    private static final int MOST_COLUMNS = 200;
    private static final int LONGEST_VALUE = 200;
    private static final String CATEGORY = "_atom_site.";
    static final List<String> AXES = List.of("cartn_x", "cartn_y", "cartn_z");

    private final Path file;
    private final StarTokenizer tokens;
    private final Consumer<MmcifFile> listener;

    /** The columns of the loop of atoms that is being read; none in any other. */
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    private final List<Token> row = new ArrayList<>();
    private boolean inHeader;
    private String block = "";
    private int loops;

    /** The number of the model that is being read, once the loop has a row. */
    private Optional<String> model = Optional.empty();

    private MmcifFile(Path file, StarTokenizer tokens, Consumer<MmcifFile> listener) {
        this.file = file;
        this.tokens = tokens;
        this.listener = listener;
    }

    static boolean isMarkedBy(List<String> head) {
        List<String> start =
                head.stream().filter(line -> !line.startsWith("#")).limit(2).toList();
        return (start.size() == 2
                        && start.get(0).matches("(?i)data_.*")
                        && start.get(1).matches("(?i)(_|loop_).*"))
                || head.stream().anyMatch(line -> line.startsWith(CATEGORY));
    }

    static Structure read(Path file, LandmarkReader options) {
        Structure structure = new Structure(file, "mmCIF", new MmcifCopy(options.inputs, file), options);
        walk(options.inputs, file, atom -> atom.addTo(structure));
        structure.nameLoneModel(String.valueOf(file.getFileName()));
        return structure;
    }

    /** Gives the listener this reader at each atom. */
    static void walk(Inputs inputs, Path file, Consumer<MmcifFile> listener) {
        try (StarTokenizer tokens = new StarTokenizer(inputs, file, MOST_VALUES)) {
            MmcifFile reader = new MmcifFile(file, tokens, listener);
            for (List<Token> line = tokens.nextLine(); !line.isEmpty(); line = tokens.nextLine()) {
                line.forEach(reader::take);
            }
            reader.endLoop();
            if (reader.loops == 0) {
                throw new InputException(
                        file
                                + ": this is CIF or STAR, but has no loop of _atom_site.Cartn_x, y and z; give the mmCIF file of a structure");
            }
        }
    }

    private void take(Token token) {
        if (token.isTag() && inHeader) {
            column(token.text().toLowerCase(Locale.ROOT));
        } else if (token.isTag() || token.isLoop() || token.isBlock()) {
            endLoop();
            inHeader = token.isLoop();
            block = token.isBlock() ? token.text().substring("data_".length()) : block;
        } else {
            inHeader = false;
            if (!columns.isEmpty()) {
                value(token);
            }
        }
    }

    private void column(String tag) {
        if (!tag.startsWith(CATEGORY)) {
            return;
        }
        if (columns.size() == MOST_COLUMNS || tag.length() > LONGEST_VALUE) {
            throw tokens.error("the atoms' loop is past the limit of " + MOST_COLUMNS + " columns of " + LONGEST_VALUE
                    + " characters; remove some");
        }
        if (columns.put(tag.substring(CATEGORY.length()), columns.size()) != null) {
            throw tokens.error(tag + " occurs twice; remove one");
        }
    }

    private void endLoop() {
        if (!row.isEmpty()) {
            throw tokens.error("the last atom has " + row.size() + " values, but _atom_site has " + columns.size()
                    + " columns; the file may be truncated, so copy it again");
        }
        columns.clear();
        model = Optional.empty();
    }

    private void value(Token token) {
        if (token.text().length() > LONGEST_VALUE) {
            throw tokens.error("an atom's value is past the limit of " + LONGEST_VALUE + " characters; correct it");
        }
        row.add(token);
        if (row.size() == columns.size()) {
            atom();
            row.clear();
        }
    }

    /** Returns the first of some items that the row has, or else empty text. */
    private String item(String... names) {
        for (String name : names) {
            Integer column = columns.get(name);
            if (column != null && !row.get(column).isNull()) {
                return row.get(column).text();
            }
        }
        return "";
    }

    private void atom() {
        String number = item("pdbx_pdb_model_num");
        if (model.isEmpty()) {
            requireColumns();
            loops++;
        }
        model = Optional.of(number);
        listener.accept(this);
    }

    /** Returns the id of the atom's model, which no other loop's has. */
    String modelId() {
        return (loops > 1 ? block + "#" + loops + ":" : "")
                + model.filter(number -> !number.isEmpty()).orElse("1");
    }

    /** Returns the number of the atom's loop, from 1. */
    int loop() {
        return loops;
    }

    /** Returns the names of the loop's columns, in lower case. */
    Set<String> columns() {
        return columns.keySet();
    }

    List<Token> row() {
        return row;
    }

    double[] point() {
        return AXES.stream()
                .map(this::item)
                .mapToDouble(text -> Coordinates.cell(text, tokens::error))
                .toArray();
    }

    private void addTo(Structure structure) {
        structure.resume(modelId());
        String group = item("group_pdb");
        if (!group.isEmpty() && !group.equals("ATOM") && !group.equals("HETATM")) {
            throw tokens.error("group_PDB is neither ATOM nor HETATM; look for a lost or an extra value here or above");
        }
        boolean standard = group.isEmpty()
                ? !columns.containsKey("label_seq_id") || !item("label_seq_id").isEmpty()
                : group.equals("ATOM");
        structure.add(
                new Structure.Atom(
                        new AtomName(
                                item("auth_asym_id", "label_asym_id"),
                                item("auth_seq_id", "label_seq_id") + item("pdbx_pdb_ins_code"),
                                item("auth_atom_id", "label_atom_id")),
                        item("auth_comp_id", "label_comp_id"),
                        item("type_symbol"),
                        standard,
                        !item("label_alt_id").isEmpty()),
                this::point,
                tokens::error);
    }

    private void requireColumns() {
        if (!columns.keySet().containsAll(AXES)
                || !Stream.of("atom_id", "seq_id")
                        .allMatch(
                                name -> columns.containsKey("auth_" + name) || columns.containsKey("label_" + name))) {
            throw new InputException(
                    file
                            + ": _atom_site needs the columns Cartn_x, Cartn_y, Cartn_z, label_atom_id and label_seq_id; save it again as mmCIF");
        }
    }
}
