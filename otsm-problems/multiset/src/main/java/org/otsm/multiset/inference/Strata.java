package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.summary.Dataset;

/**
 * For each block, the groups of samples that a permutation test may exchange. A filled value lies at its mean, so
 * samples with many gaps are small in every block that lacks them, which a free permutation would take for dependence.
 * Samples are therefore exchanged only with those that have the same gaps in that block; or, where too few have, about
 * as many.
 */
final class Strata {
    /** Smaller groups would hold their samples nearly still, and cost the test its power. */
    private static final int SMALLEST = 5;

    /** For each block, each sample's group. */
    private final int[][] groups;

    private record Gaps(int count, int pattern) {}

    private Strata(int[][] groups) {
        this.groups = groups;
    }

    Strata(Dataset dataset) {
        Blocks blocks = dataset.variables().blocks();
        List<List<Gaps>> gaps = Stream.<List<Gaps>>generate(ArrayList::new)
                .limit(blocks.count())
                .toList();
        if (dataset.moments().missing(blocks.dimension()) > 0) {
            dataset.samples().orElseThrow().forEach((id, row) -> {
                for (int i = 0; i < blocks.count(); i++) {
                    int[] places = IntStream.range(blocks.start(i), blocks.end(i))
                            .filter(j -> Double.isNaN(row[j]))
                            .toArray();
                    gaps.get(i).add(new Gaps(places.length, Arrays.hashCode(places)));
                }
            });
        }
        groups = new int[blocks.count()][];
        Arrays.setAll(
                groups,
                i -> grouped(
                        gaps.get(i), blocks.size(i), (int) dataset.moments().count()));
    }

    /** Returns the groups of some samples. */
    Strata of(List<Integer> samples) {
        return new Strata(Arrays.stream(groups)
                .map(group -> samples.stream().mapToInt(i -> group[i]).toArray())
                .toArray(int[][]::new));
    }

    private static int[] grouped(List<Gaps> gaps, int width, int samples) {
        Map<Gaps, List<Integer>> alike = new LinkedHashMap<>();
        IntStream.range(0, gaps.size())
                .forEach(k -> alike.computeIfAbsent(gaps.get(k), unused -> new ArrayList<>())
                        .add(k));
        List<List<Integer>> strata = new ArrayList<>();
        Map<Integer, List<Integer>> rare = new TreeMap<>();
        alike.forEach((own, members) -> {
            if (members.size() >= SMALLEST || own.count() == width) {
                strata.add(members);
            } else {
                rare.computeIfAbsent(own.count(), unused -> new ArrayList<>()).addAll(members);
            }
        });
        List<Integer> open = new ArrayList<>();
        for (List<Integer> members : rare.values()) {
            open.addAll(members);
            if (open.size() >= SMALLEST) {
                strata.add(List.copyOf(open));
                open.clear();
            }
        }
        strata.add(open);
        int[] groups = new int[samples];
        IntStream.range(0, strata.size()).forEach(group -> strata.get(group).forEach(k -> groups[k] = group));
        return groups;
    }

    /** Returns the permutation that puts each group's samples in the order in which a free one lists them. */
    int[] restrict(int block, int[] free) {
        int[] group = groups[block];
        int[] next = new int[Arrays.stream(group).max().orElse(0) + 2];
        Arrays.stream(group).forEach(own -> next[own + 1]++);
        IntStream.range(1, next.length).forEach(k -> next[k] += next[k - 1]);
        int[] listed = new int[group.length];
        int[] place = next.clone();
        Arrays.stream(free).forEach(sample -> listed[place[group[sample]]++] = sample);
        int[] order = new int[group.length];
        Arrays.setAll(order, k -> listed[next[group[k]]++]);
        return order;
    }
}
