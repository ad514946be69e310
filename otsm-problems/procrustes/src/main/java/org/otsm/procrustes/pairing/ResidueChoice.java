package org.otsm.procrustes.pairing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/** Some residues of a structure, written as {@code 1..70,A:80..90,B}: a number or a range in every chain or in one, or a whole chain. */
public final class ResidueChoice {
    private static final Pattern RANGE = Pattern.compile("(?:([^:]*):)?(-?\\d{1,9})(?:(?:\\.\\.|-)(-?\\d{1,9}))?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");

    /** Each item, with the atoms that it takes. */
    private final Map<String, Predicate<AtomName>> items = new LinkedHashMap<>();

    private final String option;

    private ResidueChoice(String option) {
        this.option = option;
    }

    public static ResidueChoice ofChains(List<String> chains) {
        ResidueChoice choice = new ResidueChoice("--chains");
        chains.forEach(chain -> choice.items.put(chain, atom -> atom.chain().equals(chain)));
        return choice;
    }

    public static ResidueChoice parse(String text) {
        ResidueChoice choice = new ResidueChoice("--residues");
        for (String item : text.replaceAll("\\s", "").split(",", -1)) {
            Matcher range = RANGE.matcher(item);
            if (range.matches()) {
                Optional<String> chain = Optional.ofNullable(range.group(1));
                int first = Integer.parseInt(range.group(2));
                int last = Integer.parseInt(Objects.requireNonNullElse(range.group(3), range.group(2)));
                choice.items.put(
                        item,
                        atom -> chain.orElse(atom.chain()).equals(atom.chain())
                                && numberOf(atom.number()) >= first
                                && numberOf(atom.number()) <= last);
            } else {
                choice.items.put(item, atom -> item.equals(atom.chain()));
            }
        }
        return choice;
    }

    /** Returns a residue's number without its insertion code, or NaN if it has none. */
    public static double numberOf(String residue) {
        Matcher number = NUMBER.matcher(residue);
        return number.lookingAt() ? Integer.parseInt(number.group()) : Double.NaN;
    }

    /** Returns the places of the chosen ones among some atoms' names, and refuses an item that takes none. */
    public int[] among(List<String> names) {
        List<AtomName> atoms = names.stream().map(AtomName::parse).toList();
        items.forEach((item, takes) -> {
            if (atoms.stream().noneMatch(takes)) {
                throw new InputException(option + ": \"" + item + "\" takes no atom; the chains are "
                        + Report.some(
                                atoms.stream().map(AtomName::chain).distinct().toList()) + ", from residue "
                        + atoms.get(0).site() + " to "
                        + atoms.get(atoms.size() - 1).site() + "; write ranges as 1..70 or A:1..70");
            }
        });
        return IntStream.range(0, atoms.size())
                .filter(k -> items.values().stream().anyMatch(takes -> takes.test(atoms.get(k))))
                .toArray();
    }
}
