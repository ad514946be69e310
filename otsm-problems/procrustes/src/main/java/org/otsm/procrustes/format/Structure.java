package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.AtomFile;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.pairing.AtomName;

/** The models of a PDB or mmCIF file, while their atoms are read. Only the atoms that may become landmarks are kept. */
final class Structure {
    /** What an atom takes in each model, and once more for its name. Both cover the analysis too. */
    private static final int POINT_BYTES = 300;

    private static final int NAME_BYTES = 700;
    private static final int LONGEST_NAME = 40;

    /**
     * One record of an atom.
     *
     * @param standard false for HETATM
     * @param alternate whether it is one of several locations
     */
    record Atom(AtomName name, String residue, String element, boolean standard, boolean alternate) {
        boolean isAmong(LandmarkReader.Atoms atoms) {
            return switch (atoms) {
                case CA -> name.atom().equals("CA") && !element.equalsIgnoreCase("CA") && !residue.equals("CA");
                case BACKBONE ->
                    isAmong(LandmarkReader.Atoms.CA) || List.of("N", "C", "O").contains(name.atom());
                case HEAVY -> !(element.isEmpty() ? name.atom().matches("\\d?H.*") : element.matches("[HD]"));
                case ALL -> true;
            };
        }
    }

    /** An atom as models share it. */
    private record Key(AtomName name, String residue) {}

    private static final class Model {
        final Map<Key, double[]> points = new LinkedHashMap<>();
        final Map<String, String> residues = new HashMap<>();
        final int index;
        String id;

        Model(String id, int index) {
            this.id = id;
            this.index = index;
        }
    }

    private final Path file;
    private final String format;
    private final AtomFile source;
    private final LandmarkReader options;
    private final List<Model> models = new ArrayList<>();
    private final Map<Key, Key> keys = new LinkedHashMap<>();

    private final Map<String, Model> byId = new HashMap<>();
    private Model current = new Model("", 0);
    private int begun;

    /** The user's choice; or all atoms, until an alpha carbon shows that this is a protein. */
    private LandmarkReader.Atoms chosen;

    /** The first atom that occurred twice while the choice was still open. */
    private Optional<InputException> duplicate = Optional.empty();

    private boolean passedOver;
    private double bytes;

    Structure(Path file, String format, AtomFile source, LandmarkReader options) {
        this.source = source;
        this.file = file;
        this.format = format;
        this.options = options;
        chosen = options.atoms.orElse(LandmarkReader.Atoms.ALL);
    }

    void begin(String id) {
        current = new Model(id, begun++);
        if (reserve(NAME_BYTES + 2 * id.length())) {
            models.add(current);
            byId.put(id, current);
        }
    }

    /** Goes on with a model, or begins it if it is new. */
    void resume(String id) {
        Optional.ofNullable(byId.get(id)).ifPresentOrElse(model -> current = model, () -> begin(id));
    }

    /** Renames the model if it is the only one, since its number then tells nothing. */
    void nameLoneModel(String id) {
        if (models.size() == 1) {
            models.get(0).id = id;
        }
    }

    /** What does not fit is still counted, so that the refusal can name a heap that is enough. */
    private boolean reserve(int more) {
        bytes += more;
        return InputException.fitsInMemory(bytes);
    }

    /** Adds an atom to the current model. Its coordinates are asked for only if it is kept. */
    void add(Atom atom, Supplier<double[]> point, Function<String, InputException> error) {
        if (!atom.standard() && !atom.residue().equals("MSE")) {
            if (atom.isAmong(LandmarkReader.Atoms.CA)) {
                options.remarks.setAside(
                        file,
                        "the residue " + atom.residue(),
                        "the modified residue " + atom.residue() + " is HETATM, and was passed over");
            }
            return;
        }
        if (isChoiceOpen() && atom.isAmong(LandmarkReader.Atoms.CA)) {
            chosen = LandmarkReader.Atoms.CA;
            passedOver = !keys.isEmpty();
            duplicate = Optional.empty();
            keys.clear();
            models.forEach(model -> model.residues.clear());
            models.forEach(model -> model.points.clear());
        }
        if (!atom.isAmong(chosen)) {
            passedOver = true;
            return;
        }
        if (atom.name().toString().length() + atom.residue().length() > LONGEST_NAME) {
            throw error.apply("the names of an atom, its residue and its chain are past the limit of " + LONGEST_NAME
                    + " characters; correct them");
        }
        Key key = new Key(atom.name(), atom.residue());
        if (reserve(keys.containsKey(key) ? POINT_BYTES : POINT_BYTES + NAME_BYTES)) {
            keep(atom, key, point.get(), error);
        }
    }

    private boolean isChoiceOpen() {
        return options.atoms.isEmpty() && chosen == LandmarkReader.Atoms.ALL;
    }

    private void keep(Atom atom, Key key, double[] point, Function<String, InputException> error) {
        if (current.residues
                        .computeIfAbsent(atom.name().site(), unused -> atom.residue())
                        .equals(atom.residue())
                && !current.points.containsKey(key)) {
            current.points.put(keys.computeIfAbsent(key, same -> same), point);
        } else if (atom.alternate()) {
            options.remarks.setAside(
                    file, "alternate locations", "of an atom's alternate locations, the first was taken");
        } else if (duplicate.isEmpty()) {
            duplicate = Optional.of(error.apply("model " + current.id + ": residue "
                    + atom.name().site() + " or its atom " + atom.name().atom()
                    + " occurs twice; give each model its own number, and each chain its own letter"));
            if (!isChoiceOpen()) {
                throw duplicate.get();
            }
        }
    }

    /** Returns the models together; or one by one, to be paired as files are, if they differ in their atoms. */
    List<Part> parts(int files) {
        InputException.requireMemory(file + ": the structure", bytes, () -> bytes * files);
        if (duplicate.isPresent()) {
            throw duplicate.get();
        }
        if (keys.isEmpty()) {
            throw new InputException(file + ": there is no ATOM record"
                    + (passedOver ? " of the chosen kind; try --atoms all" : "; give a structure with coordinates"));
        }
        if (options.atoms.isEmpty() && passedOver) {
            options.remarks.setAside(
                    file, "atoms other than CA", "the CA atoms are the landmarks; --atoms chooses others");
        }
        for (Model model : models) {
            if (model.points.isEmpty()) {
                throw new InputException(file + ": model " + model.id + " has none of the chosen atoms; remove it");
            }
        }
        return models.stream().allMatch(model -> model.points.size() == keys.size())
                ? List.of(part(models, List.copyOf(keys.keySet())))
                : models.stream()
                        .map(model -> part(List.of(model), List.copyOf(model.points.keySet())))
                        .toList();
    }

    private Part part(List<Model> some, List<Key> atoms) {
        List<Matrix> specimens = some.stream()
                .map(model ->
                        Matrix.ofRows(atoms.stream().map(model.points::get).toArray(double[][]::new)))
                .toList();
        return new Part(
                file,
                format,
                Landmarks.of(specimens)
                        .withIds(some.stream().map(model -> model.id).toList())
                        .withNames(
                                atoms.stream().map(key -> key.name().toString()).toList())
                        .withResidues(atoms.stream().map(Key::residue).toList())
                        .withModels(some.stream()
                                .map(model -> new AtomFile.Model(source, model.index))
                                .toList()));
    }
}
