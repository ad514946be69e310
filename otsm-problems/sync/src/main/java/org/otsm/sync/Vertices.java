package org.otsm.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;

/** The nodes' rotations as rows of a table and as g2o vertices. g2o needs whole numbers for ids, so others are numbered from 0. */
final class Vertices {
    private final SyncResult result;
    private final PoseGraph graph;
    private final int d;
    private final boolean numbered;

    Vertices(SyncResult result) {
        this.result = result;
        graph = result.graph();
        d = graph.dimensions();
        numbered = !graph.ids().stream().allMatch(Ids::isWhole);
    }

    List<String> header() {
        List<String> header = new ArrayList<>(numbered ? List.of("id", "vertex", "piece") : List.of("id", "piece"));
        header.addAll(d == 2 ? List.of("angle") : List.of("qx", "qy", "qz", "qw"));
        IntStream.range(0, d * d).forEach(k -> header.add("r" + (k / d + 1) + (k % d + 1)));
        return header;
    }

    List<Object> row(int node) {
        Matrix rotation = result.rotation(node);
        List<Object> row = new ArrayList<>(List.of(graph.ids().get(node)));
        if (numbered) {
            row.add(node);
        }
        row.add(result.piece(node) + 1);
        Arrays.stream(compact(rotation)).forEach(row::add);
        IntStream.range(0, d * d).forEach(k -> row.add(rotation.get(k / d, k % d)));
        return row;
    }

    private double[] compact(Matrix rotation) {
        return d == 2 ? new double[] {Rotation.angle(rotation)} : Rotation.quaternion(rotation);
    }

    /** A node keeps the position of its guess, or else stands at the origin. */
    void write(OutputStream out) throws IOException {
        for (int node = 0; node < graph.ids().size(); node++) {
            StringBuilder line = new StringBuilder(d == 2 ? "VERTEX_SE2 " : "VERTEX_SE3:QUAT ")
                    .append(numbered ? Integer.toString(node) : graph.ids().get(node));
            Matrix position = graph.guess(node).map(PoseGraph.Pose::position).orElseGet(() -> Matrix.zeros(1, d));
            IntStream.range(0, d).forEach(j -> line.append(' ').append(position.get(0, j)));
            Arrays.stream(compact(result.rotation(node)))
                    .forEach(number -> line.append(' ').append(number));
            out.write(line.append('\n').toString().getBytes(UTF_8));
        }
    }
}
