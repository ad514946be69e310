package org.otsm.multiset.read;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.model.Blocks;

/** The blocks, and the names of all their variables, block after block. */
public record Variables(Blocks blocks, List<String> names) {
    /** Numbers the blocks' names where they repeat, as for files of one name in several folders. */
    public static Variables of(List<String> blockNames, List<List<String>> namesByBlock) {
        Set<String> unique = new LinkedHashSet<>();
        for (String name : blockNames) {
            String numbered = name;
            for (int k = 2; !unique.add(numbered); k++) {
                numbered = name + "." + k;
            }
        }
        Blocks blocks =
                Blocks.of(namesByBlock.stream().mapToInt(List::size).toArray()).named(List.copyOf(unique));
        return new Variables(blocks, namesByBlock.stream().flatMap(List::stream).toList());
    }

    public List<String> blockNames() {
        return IntStream.range(0, blocks.count()).mapToObj(blocks::name).toList();
    }

    public List<String> of(int block) {
        return names.subList(blocks.start(block), blocks.end(block));
    }

    public Map<String, List<String>> byBlock() {
        Map<String, List<String>> byBlock = new LinkedHashMap<>();
        IntStream.range(0, blocks.count()).forEach(i -> byBlock.put(blocks.name(i), of(i)));
        return Collections.unmodifiableMap(byBlock);
    }

    public static List<String> requireDistinct(List<String> chosen) {
        Set<String> seen = new HashSet<>();
        chosen.stream().filter(name -> !seen.add(name)).findFirst().ifPresent(name -> {
            throw new InputException("the block \"" + name + "\" was chosen twice; name each once");
        });
        return chosen;
    }

    public Variables select(List<String> chosen) {
        return of(
                requireDistinct(chosen),
                chosen.stream().map(name -> of(indexOf(name, "blocks"))).toList());
    }

    /** Returns where the variables of some blocks stand among all. */
    public int[] placesOf(List<String> chosen) {
        return chosen.stream()
                .mapToInt(name -> indexOf(name, "blocks"))
                .flatMap(i -> IntStream.range(blocks.start(i), blocks.end(i)))
                .toArray();
    }

    public int indexOf(String block, String asker) {
        int index = blockNames().indexOf(block);
        if (index < 0) {
            throw new InputException(
                    asker + ": there is no block \"" + block + "\"; the blocks are " + Report.some(blockNames()));
        }
        return index;
    }

    public String describe(int variable) {
        return "\"" + names.get(variable) + "\" of " + blocks.name(blocks.containing(variable));
    }
}
