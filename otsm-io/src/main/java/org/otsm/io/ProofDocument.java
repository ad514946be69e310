package org.otsm.io;

import java.io.IOException;
import java.io.Writer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Json;
import org.otsm.api.model.Covering;
import org.otsm.api.model.Witness;

/**
 * The JSON document of a {@link Covering}, as docs/exact.md describes it.
 *
 * @since 0.2.0
 */
public final class ProofDocument {
    private static final int FORMAT_VERSION = 1;

    private ProofDocument() {}

    /** Writes the document, and leaves the writer open. */
    public static void write(Covering covering, Writer out) throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("formatVersion", FORMAT_VERSION);
        members.put("proof", "covering");
        members.put(
                "averaged",
                covering.cuts().stream().anyMatch(cut -> cut.witness().isForAveraged()));
        members.put("basis", covering.basis());
        members.put("cuts", covering.cuts().stream().map(ProofDocument::cut).toList());
        members.put(
                "charts", covering.charts().stream().map(ProofDocument::chart).toList());
        JsonOutput.write(members, out);
    }

    private static Map<String, Object> cut(Covering.Cut cut) {
        Witness witness = cut.witness();
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("weight", cut.weight());
        members.put(
                "shifts",
                IntStream.range(0, witness.blockCount())
                        .mapToDouble(witness::shift)
                        .toArray());
        double[] remainders = IntStream.range(0, witness.blockCount())
                .mapToDouble(witness::remainder)
                .toArray();
        if (Arrays.stream(remainders).anyMatch(lost -> lost != 0)) {
            members.put("remainders", remainders);
        }
        members.put("factor", witness.factor());
        return members;
    }

    private static Map<String, Object> chart(Covering.Chart chart) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("pivots", chart.pivots());
        // A million boxes are turned into numbers one at a time, as they are written.
        members.put("boxes", new AbstractList<List<Number>>() {
            @Override
            public List<Number> get(int index) {
                return numbers(chart.boxes().get(index));
            }

            @Override
            public int size() {
                return chart.boxes().size();
            }
        });
        return members;
    }

    private static List<Number> numbers(Covering.Box box) {
        if (box instanceof Covering.Halved halved) {
            return List.of(halved.entry());
        }
        Covering.Leaf leaf = (Covering.Leaf) box;
        List<Number> pairs = new ArrayList<>();
        for (int k = 0; k < leaf.size(); k++) {
            pairs.add(leaf.cut(k));
            pairs.add(leaf.weight(k));
        }
        return pairs;
    }

    /**
     * Checks that a document is a proof which this release can read.
     *
     * @throws InputException if it is something else, or of a later format
     */
    public static void requireReadable(Json saved) {
        saved.requireFormatVersion(FORMAT_VERSION);
        if (!saved.find("proof").map(Json::text).orElse("").equals("covering")) {
            throw saved.error("this is no proof; give the file that --out wrote beside the result");
        }
    }

    /**
     * Returns the covering in a document. Whether that proves anything is for a certificate to say.
     *
     * @throws InputException with the place, if a part is missing or malformed
     */
    public static Covering read(Json saved) {
        requireReadable(saved);
        boolean averaged = saved.get("averaged").flag();
        return new Covering(
                saved.get("basis").matrix(),
                saved.get("cuts").elements().stream()
                        .map(cut -> {
                            Witness witness = new Witness(
                                            cut.get("shifts").numbers(),
                                            cut.get("factor").matrix())
                                    .withRemainders(cut.find("remainders")
                                            .map(Json::numbers)
                                            .orElse(new double[0]));
                            return new Covering.Cut(
                                    averaged ? witness.forAveraged() : witness,
                                    cut.get("weight").matrix());
                        })
                        .toList(),
                saved.get("charts").elements().stream()
                        .map(chart -> new Covering.Chart(
                                chart.get("pivots").elements().stream()
                                        .map(Json::integer)
                                        .toList(),
                                chart.get("boxes").elements().stream()
                                        .map(ProofDocument::box)
                                        .toList()))
                        .toList());
    }

    private static Covering.Box box(Json saved) {
        double[] numbers = saved.numbers();
        int[] whole = new int[(numbers.length + 1) / 2];
        Arrays.setAll(whole, k -> (int) numbers[2 * k]);
        if ((numbers.length > 1 && numbers.length % 2 == 1)
                || IntStream.range(0, whole.length).anyMatch(k -> whole[k] != numbers[2 * k])) {
            throw saved.error("a box must be the entry that is halved, or pairs of a cut's place and its weight");
        }
        return numbers.length == 1
                ? new Covering.Halved(whole[0])
                : new Covering.Leaf(
                        whole,
                        IntStream.range(0, whole.length)
                                .mapToDouble(k -> numbers[2 * k + 1])
                                .toArray());
    }
}
