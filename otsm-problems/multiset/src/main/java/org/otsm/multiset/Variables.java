package org.otsm.multiset;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.model.Blocks;

/** The blocks, and the names of all their variables, block after block. */
record Variables(Blocks blocks, List<String> names) {
    /** Numbers the blocks' names where they repeat, as for files of one name in several folders. */
    static Variables of(List<String> blockNames, List<List<String>> namesByBlock) {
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

    List<String> blockNames() {
        return IntStream.range(0, blocks.count()).mapToObj(blocks::name).toList();
    }

    List<String> of(int block) {
        return names.subList(blocks.start(block), blocks.end(block));
    }

    int indexOf(String block, String asker) {
        int index = blockNames().indexOf(block);
        if (index < 0) {
            throw new InputException(
                    asker + ": there is no block \"" + block + "\"; the blocks are " + Report.some(blockNames()));
        }
        return index;
    }

    String describe(int variable) {
        return "\"" + names.get(variable) + "\" of " + blocks.name(blocks.containing(variable));
    }
}
