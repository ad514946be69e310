package org.otsm.sync.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/**
 * What the columns of a table of edges hold.
 *
 * @param rotation the rotation's columns; a quaternion's are x, y, z and w
 */
record EdgeColumns(int from, int to, Kind kind, List<Integer> rotation, OptionalInt weight) {
    /** How the rotation is given. */
    enum Kind {
        /** An angle whose unit is not stated, and is taken for radians. */
        ANGLE,
        RADIANS,
        DEGREES,
        QUATERNION,
        MATRIX
    }

    private static final List<List<String>> ENDS = Stream.of(
                    "from to",
                    "source target",
                    "src dst",
                    "src dest",
                    "i j",
                    "id1 id2",
                    "idi idj",
                    "node1 node2",
                    "nodei nodej",
                    "fromid toid",
                    "idfrom idto",
                    "start end",
                    "u v",
                    "a b")
            .map(EdgeColumns::words)
            .toList();
    private static final List<List<String>> QUATERNIONS = Stream.of(
                    "qx qy qz qw", "quatx quaty quatz quatw", "rx ry rz rw", "q1 q2 q3 q0", "x y z w")
            .map(EdgeColumns::words)
            .toList();
    private static final List<String> WEIGHTS = words("weight weights w wij kappa information");
    private static final Pattern ANGLE =
            Pattern.compile("(?:d|delta)?(?:angle|theta|yaw|heading|rotation)?(rad|radians|deg|degrees)?");

    private static final String ADVICE =
            "name the columns from, to, and then angle, degrees, qx to qw, or r11 to r33; or say with --rotation radians, degrees, xyzw, wxyz or matrix how those after the two nodes are to be read";

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    /**
     * Goes by the names if they tell, and else by position.
     *
     * @param free the places of the columns that may count
     * @param names every column's name, or none if the table has no header
     */
    static EdgeColumns of(List<Integer> free, List<String> names, Optional<GraphReader.Form> form) {
        List<String> keys = names.stream()
                .map(name -> name.toLowerCase(Locale.ROOT)
                        .replaceAll("°", "deg")
                        .replaceAll("θ", "theta")
                        .replaceAll("[^a-z0-9]", ""))
                .toList();
        Optional<EdgeColumns> named = named(free, keys, form);
        if (named.isPresent()) {
            return named.get();
        }
        if (!names.isEmpty() && form.isEmpty()) {
            throw new InputException("the columns " + Report.some(names) + " name no rotation; " + ADVICE);
        }
        return byPosition(free, form);
    }

    private static Optional<EdgeColumns> named(List<Integer> free, List<String> keys, Optional<GraphReader.Form> form) {
        Optional<List<Integer>> quaternion = first(QUATERNIONS, keys);
        Optional<List<Integer>> matrix = first(
                Stream.of(3, 2)
                        .flatMap(d -> Stream.of("r", "m")
                                .flatMap(letter -> Stream.of(1, 0)
                                        .map(base -> IntStream.range(0, d * d)
                                                .mapToObj(k -> letter + (k / d + base) + (k % d + base))
                                                .toList())))
                        .toList(),
                keys);
        List<Integer> angles = IntStream.range(0, keys.size())
                .filter(j -> keys.get(j).length() > 2
                        && !keys.get(j).equals("delta")
                        && ANGLE.matcher(keys.get(j)).matches())
                .boxed()
                .toList();
        Optional<List<Integer>> rotation = quaternion
                .or(() -> matrix)
                .or(() -> Optional.of(angles).filter(some -> !some.isEmpty()).map(some -> some.subList(0, 1)));
        if (rotation.isEmpty() || free.size() < 2 + rotation.get().size()) {
            return Optional.empty();
        }
        requireWhole(rotation.get(), keys);
        Kind kind = quaternion.isPresent()
                ? Kind.QUATERNION
                : matrix.isPresent() ? Kind.MATRIX : unit(keys.get(angles.get(0)), form);
        OptionalInt weight = WEIGHTS.stream()
                .mapToInt(keys::indexOf)
                .filter(j -> j >= 0 && !rotation.get().contains(j))
                .findFirst();
        List<Integer> rest = free.stream()
                .filter(j -> !rotation.get().contains(j) && j != weight.orElse(-1))
                .toList();
        if (rest.size() < 2) {
            throw new InputException("two columns for the nodes are missing; " + ADVICE);
        }
        List<Integer> ends = first(ENDS, keys).orElse(rest);
        return Optional.of(new EdgeColumns(ends.get(0), ends.get(1), kind, rotation.get(), weight));
    }

    /** A part of a rotation in space must not pass for one in the plane. */
    private static void requireWhole(List<Integer> rotation, List<String> keys) {
        boolean plane = rotation.size() == 1
                || (rotation.size() == 4 && keys.get(rotation.get(0)).matches("[rm]\\d\\d"));
        IntStream.range(0, keys.size())
                .filter(j -> plane
                        && !rotation.contains(j)
                        && keys.get(j).matches("[rm]\\d\\d|q[xyzw0-4]|d?(roll|pitch).*|axis.*|a[xyz]"))
                .findFirst()
                .ifPresent(j -> {
                    throw new InputException(
                            "the column \"" + keys.get(j)
                                    + "\" belongs to a rotation in space, but those are read only as whole quaternions or matrices; convert them, or add the missing columns");
                });
    }

    private static Kind unit(String key, Optional<GraphReader.Form> form) {
        if (key.matches(".*deg(rees)?")) {
            return Kind.DEGREES;
        }
        return key.matches(".*rad(ians)?")
                ? Kind.RADIANS
                : form.map(given -> given == GraphReader.Form.DEGREES ? Kind.DEGREES : Kind.RADIANS)
                        .orElse(Kind.ANGLE);
    }

    private static Optional<List<Integer>> first(List<List<String>> choices, List<String> keys) {
        return choices.stream()
                .filter(keys::containsAll)
                .findFirst()
                .map(found -> found.stream().map(keys::indexOf).toList());
    }

    private static EdgeColumns byPosition(List<Integer> free, Optional<GraphReader.Form> form) {
        int numbers = free.size() - 2;
        int needed = numbers >= 9 ? 9 : numbers >= 4 ? 4 : 1;
        if (numbers < needed || numbers > needed + 1) {
            throw new InputException(
                    "the table has " + free.size()
                            + " columns, but an edge is two nodes, then an angle, a quaternion or a matrix, and perhaps a weight; add a header, or leave out the others");
        }
        if (needed == 4 && form.isEmpty()) {
            throw new InputException(
                    "four numbers may be a quaternion in either order, or a 2 x 2 matrix; say which with --rotation xyzw, wxyz or matrix, or add a header");
        }
        Kind kind = form.map(given -> switch (given) {
                    case RADIANS -> Kind.RADIANS;
                    case DEGREES -> Kind.DEGREES;
                    case XYZW, WXYZ -> Kind.QUATERNION;
                    case MATRIX -> Kind.MATRIX;
                })
                .orElse(needed == 1 ? Kind.ANGLE : Kind.MATRIX);
        if (kind == Kind.QUATERNION ? needed != 4 : (kind == Kind.MATRIX) == (needed == 1)) {
            throw new InputException("the table has " + free.size() + " columns, which do not fit --rotation "
                    + form.orElseThrow().name().toLowerCase(Locale.ROOT) + "; correct one of the two");
        }
        List<Integer> rotation = new ArrayList<>(free.subList(2, 2 + needed));
        Collections.rotate(rotation, form.equals(Optional.of(GraphReader.Form.WXYZ)) ? -1 : 0);
        return new EdgeColumns(
                free.get(0),
                free.get(1),
                kind,
                rotation,
                numbers > needed ? OptionalInt.of(free.get(free.size() - 1)) : OptionalInt.empty());
    }

    boolean uses(int column) {
        return column == from || column == to || rotation.contains(column) || column == weight.orElse(-1);
    }
}
