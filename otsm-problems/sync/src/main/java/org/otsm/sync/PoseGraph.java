package org.otsm.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;

/**
 * Nodes with unknown rotations Rᵢ, and edges that measure Rᵢ′Rⱼ, as in g2o. Edges may repeat and run either way. Nodes are
 * numbered from 0 as they were first named, and edges as they were added. Immutable.
 *
 * @since 0.2.0
 */
public final class PoseGraph {
    /**
     * A guess of a node's pose. It changes no cost: a held node keeps its rotation, and positions are only passed on.
     *
     * @param position one row
     * @param rotation Rᵢ
     */
    public record Pose(Matrix position, Matrix rotation) {}

    private final int dimensions;
    private final List<String> ids;
    private final int[] ends;

    /** The edges' rotations, one after the other, each by rows. */
    private final double[] measured;

    private final double[] weights;
    private final Map<Integer, Pose> guesses;
    private final List<Integer> fixed;
    private final List<String> notes;

    private PoseGraph(Builder builder) {
        dimensions = builder.dimensions;
        ids = List.copyOf(builder.nodes.keySet());
        ends = Arrays.copyOf(builder.ends, 2 * builder.edges);
        measured = Arrays.copyOf(builder.measured, builder.edges * dimensions * dimensions);
        weights = Arrays.copyOf(builder.weights, builder.edges);
        guesses = new HashMap<>(builder.guesses);
        fixed = builder.fixed.stream().map(builder.nodes::get).toList();
        notes = List.copyOf(builder.notes);
    }

    /**
     * Returns a builder for rotations in 2 or 3 dimensions.
     *
     * @throws InputException for any other number
     */
    public static Builder builder(int dimensions) {
        return new Builder(dimensions);
    }

    /** Returns 2 or 3. */
    public int dimensions() {
        return dimensions;
    }

    /** Returns the nodes' ids. */
    public List<String> ids() {
        return ids;
    }

    /** Returns the number of edges. */
    public int edges() {
        return weights.length;
    }

    /** Returns an edge's node i. */
    public int from(int edge) {
        return ends[2 * edge];
    }

    /** Returns an edge's node j. */
    public int to(int edge) {
        return ends[2 * edge + 1];
    }

    /** Returns an edge's weight. */
    public double weight(int edge) {
        return weights[edge];
    }

    double measured(int edge, int row, int column) {
        return measured[(edge * dimensions + row) * dimensions + column];
    }

    Optional<Pose> guess(int node) {
        return Optional.ofNullable(guesses.get(node));
    }

    List<Integer> fixed() {
        return fixed;
    }

    List<String> notes() {
        return notes;
    }

    String describe(int edge) {
        return ids.get(from(edge)) + "-" + ids.get(to(edge));
    }

    /** Collects a graph. Each method throws {@link InputException} for what cannot be part of one. Not thread-safe. */
    public static final class Builder {
        /** Sums of smaller weights stay within the scale that S may have. */
        private static final double HEAVIEST = 1e80;

        private final int dimensions;
        private final Map<String, Integer> nodes = new LinkedHashMap<>();
        private final Map<Integer, Pose> guesses = new HashMap<>();
        private final Set<String> fixed = new LinkedHashSet<>();
        private final List<String> notes = new ArrayList<>();
        private int[] ends = {};
        private double[] measured = {};
        private double[] weights = {};
        private int edges;

        private Builder(int dimensions) {
            if (dimensions != 2 && dimensions != 3) {
                throw new InputException("rotations must be in 2 or 3 dimensions, not in " + dimensions);
            }
            this.dimensions = dimensions;
        }

        /** Returns 2 or 3. */
        public int dimensions() {
            return dimensions;
        }

        /** Adds a measurement of Rᵢ′Rⱼ. A matrix whose entries were rounded is replaced by the nearest rotation. */
        public Builder edge(String from, String to, Matrix rotation, double weight) {
            if (from.equals(to)) {
                throw new InputException(
                        "the edge joins node " + from + " to itself, which says nothing about it; remove the edge");
            }
            if (!(weight == 0 || (weight >= 1 / HEAVIEST && weight <= HEAVIEST))) {
                throw new InputException("the weight is " + weight + ", but must be 0, or lie between 1e-80 and 1e80");
            }
            Matrix exact = checked(rotation);
            makeRoom();
            ends[2 * edges] = node(from);
            ends[2 * edges + 1] = node(to);
            for (int k = 0; k < dimensions * dimensions; k++) {
                measured[edges * dimensions * dimensions + k] = exact.get(k / dimensions, k % dimensions);
            }
            weights[edges++] = weight;
            return this;
        }

        private void makeRoom() {
            if (edges == weights.length) {
                InputException.requireMemory(
                        "a graph of over " + edges + " edges", 400.0 * edges, () -> 3000.0 * edges);
                int room = edges + edges / 2 + 16;
                ends = Arrays.copyOf(ends, 2 * room);
                measured = Arrays.copyOf(measured, Math.multiplyExact(room, dimensions * dimensions));
                weights = Arrays.copyOf(weights, room);
            }
        }

        /** Adds a node with a guess of its pose. It may have only one. */
        public Builder guess(String id, Pose pose) {
            if (pose.position().rows() != 1 || pose.position().columns() != dimensions) {
                throw new InputException("a position must be one row of " + dimensions + " coordinates");
            }
            Pose exact = new Pose(pose.position(), checked(pose.rotation()));
            Pose before = guesses.putIfAbsent(node(id), exact);
            if (before != null && !before.equals(exact)) {
                throw new InputException("node " + id + " has another vertex already; remove one of the two");
            }
            return this;
        }

        /** Holds a node at its guess, or else at the identity. In a piece without such a node, the first is held. */
        public Builder fix(String id) {
            fixed.add(id);
            return this;
        }

        /** Adds a line for the summary, on what was read. */
        public Builder note(String line) {
            notes.add(line);
            return this;
        }

        /** Returns whether an edge or a guess has named a node. */
        public boolean has(String id) {
            return nodes.containsKey(id);
        }

        /** Returns the graph, which must have an edge. */
        public PoseGraph build() {
            if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
                throw new InputException("there is no edge" + (edges > 0 ? " with a positive weight" : "")
                        + "; give at least one measured rotation");
            }
            for (String id : fixed) {
                if (!has(id)) {
                    throw new InputException(
                            "the fixed node " + id + " is in no edge and has no vertex; correct its id");
                }
            }
            return new PoseGraph(this);
        }

        private int node(String id) {
            if (id.isBlank()) {
                throw new InputException("a node has no id; give it one");
            }
            return nodes.computeIfAbsent(id, unused -> nodes.size());
        }

        private Matrix checked(Matrix rotation) {
            if (rotation.rows() != dimensions || rotation.columns() != dimensions) {
                throw new InputException("this rotation is " + rotation.rows() + " x " + rotation.columns()
                        + ", but the others are in " + dimensions + " dimensions; solve them apart");
            }
            return Rotation.nearest(rotation);
        }
    }
}
