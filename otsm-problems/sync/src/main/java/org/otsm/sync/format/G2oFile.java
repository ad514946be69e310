package org.otsm.sync.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.sync.PoseGraph;
import org.otsm.sync.Rotation;

/** One g2o file. An edge has its two ids, its translation, its rotation, and the upper triangle of its information by rows. */
final class G2oFile {
    private static final Pattern RECORD = Pattern.compile("(?i)((VERTEX|EDGE|PARAMS)[\\w:]*|FIX)\\s+[-+]?\\d.*");
    private static final Pattern ID = Pattern.compile("[-+]?\\d{1,30}");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    /** Lines in which to look for a record, where the name does not tell. */
    private static final int HEAD = 100;

    private static final int LONGEST_LINE = 1 << 20;

    private final Path file;
    private final Collector graph;
    private final boolean information;
    private final boolean skipUnknown;

    /** The kinds that were passed over, each with its first line. */
    private final Map<String, Long> skipped = new LinkedHashMap<>();

    private long line;
    private List<String> fields = List.of();

    G2oFile(Path file, Collector graph, boolean information, boolean skipUnknown) {
        this.file = file;
        this.graph = graph;
        this.information = information;
        this.skipUnknown = skipUnknown;
    }

    static boolean isOne(Path file, Inputs inputs) {
        if (inputs.format(file) != Inputs.Format.OTHER) {
            return false;
        }
        char[] head = new char[1 << 16];
        try (BufferedReader text = inputs.text(file)) {
            return file.toString().matches("(?i).*\\.g2o(\\.gz)?")
                    || new String(head, 0, Math.max(0, text.read(head)))
                            .lines()
                            .limit(HEAD)
                            .anyMatch(line -> RECORD.matcher(line.strip()).matches());
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    void read(Inputs inputs) {
        try (BufferedReader text = inputs.text(file)) {
            for (String read = text.readLine(); read != null; read = text.readLine()) {
                line++;
                if (read.length() > LONGEST_LINE) {
                    throw new InputException(place() + ": this is far too long for a record of g2o; check the file");
                }
                int comment = read.indexOf('#');
                fields =
                        Collections.list(new StringTokenizer(
                                        comment < 0 ? read : read.substring(0, comment), " \t\f\u00a0"))
                                .stream()
                                .map(String.class::cast)
                                .toList();
                if (!fields.isEmpty()) {
                    Collector.at(this::place, this::record);
                }
            }
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        graph.note("Read g2o, with " + (information ? "weights from the information matrices" : "unit weights")
                + "; translations are not solved for");
        if (!skipped.isEmpty()) {
            graph.warn(file + ": records of these kinds were passed over: "
                    + Report.some(skipped.entrySet().stream()
                            .map(kind -> kind.getKey() + " (from line " + kind.getValue() + ")")
                            .toList()));
        }
    }

    private String place() {
        return file + ", line " + line;
    }

    private void record() {
        String kind = fields.get(0);
        switch (kind.toUpperCase(Locale.ROOT)) {
            case "VERTEX_SE2" -> vertex(2, numbers(1, 3));
            case "VERTEX_SE3:QUAT" -> vertex(3, numbers(1, 7));
            case "EDGE_SE2" -> edge(2, numbers(2, 3 + 6));
            case "EDGE_SE3:QUAT" -> edge(3, numbers(2, 7 + 21));
            case "FIX" -> IntStream.range(1, fields.size()).forEach(k -> graph.fix(id(k), place()));
            default -> {
                if (!skipUnknown) {
                    throw new InputException(
                            "the record " + quoted(kind)
                                    + " is of an unknown kind; the known ones are EDGE_SE2, EDGE_SE3:QUAT, VERTEX_SE2, VERTEX_SE3:QUAT and FIX, and --skip-unknown passes over others");
                }
                skipped.putIfAbsent(quoted(kind), line);
            }
        }
    }

    private void vertex(int d, double[] numbers) {
        graph.in(d).guess(id(1), new PoseGraph.Pose(Matrix.of(1, d, (unused, j) -> numbers[j]), rotation(d, numbers)));
    }

    private void edge(int d, double[] numbers) {
        graph.in(d)
                .edge(
                        id(1),
                        id(2),
                        rotation(d, numbers),
                        !information ? 1 : d == 2 ? planeWeight(numbers[8]) : spaceWeight(numbers));
    }

    private Matrix rotation(int d, double[] numbers) {
        return d == 2
                ? Rotation.ofAngle(numbers[2])
                : graph.quaternion(numbers[3], numbers[4], numbers[5], numbers[6], this::place);
    }

    private static double planeWeight(double entry) {
        if (entry < 0) {
            throw new InputException("the information of the angle is " + entry
                    + ", but must not be negative; correct it, or use --weights unit");
        }
        return entry;
    }

    /** Returns 3/(2·tr I⁻¹) of the rotation's block I, which is the last six numbers. */
    private static double spaceWeight(double[] numbers) {
        double[] upper = Arrays.copyOfRange(numbers, numbers.length - 6, numbers.length);
        double unit = Arrays.stream(upper).map(Math::abs).max().orElseThrow();
        if (unit == 0) {
            return 0;
        }
        double a = upper[0] / unit,
                b = upper[1] / unit,
                c = upper[2] / unit,
                d = upper[3] / unit,
                e = upper[4] / unit,
                f = upper[5] / unit;
        double determinant = a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d);
        if (!(a > 0 && a * d > b * b && determinant > 0)) {
            throw new InputException(
                    "the information of the rotation, which is the last six numbers, is not positive definite; correct it, or use --weights unit");
        }
        return unit * 1.5 * determinant / ((d * f - e * e) + (a * f - c * c) + (a * d - b * b));
    }

    /** Returns the numbers after the ids. */
    private double[] numbers(int ids, int count) {
        if (fields.size() != 1 + ids + count) {
            throw new InputException(fields.get(0) + " needs " + (ids == 1 ? "an id" : "two ids") + " and " + count
                    + " numbers, but this line has " + (fields.size() - 1)
                    + " fields after it; it may be cut short, or two lines may have run together");
        }
        double[] numbers = new double[count];
        for (int k = 0; k < count; k++) {
            String field = fields.get(1 + ids + k);
            numbers[k] =
                    field.equals("0") ? 0 : NUMBER.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
            if (!Double.isFinite(numbers[k])) {
                throw new InputException(quoted(field) + " is not a finite number"
                        + (field.indexOf(',') >= 0 ? " with a decimal point" : "") + "; correct it");
            }
        }
        return numbers;
    }

    private String id(int field) {
        String text = fields.get(field);
        if (!ID.matcher(text).matches()) {
            throw new InputException("the id " + quoted(text)
                    + " is not a whole number; correct it, or give the edges as a table, whose ids may be any text");
        }
        return text.charAt(0) > '0' ? text : new BigInteger(text).toString();
    }

    private static String quoted(String field) {
        return '"' + (field.length() > 40 ? field.substring(0, 40) + "..." : field) + '"';
    }

    private static InputException unreadable(Path file, IOException cause) {
        return new InputException(file + ": cannot be read: " + cause.getMessage(), cause);
    }
}
