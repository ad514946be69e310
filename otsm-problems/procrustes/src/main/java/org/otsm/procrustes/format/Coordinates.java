package org.otsm.procrustes.format;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** Numbers as digitizing programs write them. */
final class Coordinates {
    /** What Landmark Editor, MorphoJ and the users of Morphologika write for every coordinate of a missing landmark. */
    static final double MISSING_CODE = 9999;

    private static final Pattern BLANKS = Pattern.compile("[\\s;]+|,\\s+");
    private static final Pattern COMMAS = Pattern.compile(",");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d+)?");
    private static final Pattern MISSING = Pattern.compile("(?i)na|nan|n/a|\\?");

    private Coordinates() {}

    /** Splits at blanks; or, since a point has several coordinates, at commas if there are none. */
    static List<String> words(String line) {
        List<String> words = BLANKS.splitAsStream(line).toList();
        return words.size() == 1 ? COMMAS.splitAsStream(line).toList() : words;
    }

    static boolean isNumber(String word) {
        return DECIMAL.matcher(word).matches() || MISSING.matcher(word).matches();
    }

    /** Returns a finite number, with a decimal point or comma, or NaN for a missing one. */
    static double number(String word, Function<String, InputException> error) {
        double value = DECIMAL.matcher(word).matches() ? Double.parseDouble(word.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value) && !MISSING.matcher(word).matches()) {
            throw error.apply(
                    "\"" + word.substring(0, Math.min(40, word.length())) + "\" is not a finite number; correct it");
        }
        return value;
    }

    /** As {@link #number}, for a cell, which may be empty or have a typographer's minus. */
    static double cell(String text, Function<String, InputException> error) {
        return text.isEmpty() ? Double.NaN : number(text.replace('−', '-'), error);
    }

    static double[] numbers(String line, Function<String, InputException> error) {
        return words(line).stream().mapToDouble(word -> number(word, error)).toArray();
    }

    static boolean isAll(Matrix specimen, int landmark, double code) {
        return IntStream.range(0, specimen.columns()).allMatch(j -> specimen.get(landmark, j) == code);
    }

    /** Returns a specimen in which the landmarks whose coordinates all equal a code are missing. */
    static Matrix marked(Matrix specimen, double code) {
        return Matrix.of(
                specimen.rows(),
                specimen.columns(),
                (k, j) -> specimen.get(k, j) == code && isAll(specimen, k, code) ? Double.NaN : specimen.get(k, j));
    }

    /** As the other, for every specimen. */
    static Landmarks marked(Landmarks landmarks, double code) {
        return Landmarks.of(landmarks.specimens().stream()
                        .map(specimen -> marked(specimen, code))
                        .toList())
                .withIds(landmarks.ids())
                .withNames(landmarks.names())
                .withResidues(landmarks.residues())
                .withMetadata(landmarks.metadata());
    }

    /** Returns the specimen whose landmarks stand one after the other. */
    static Matrix folded(double[] values, int dimensions) {
        return Matrix.of(values.length / dimensions, dimensions, (k, j) -> values[k * dimensions + j]);
    }
}
