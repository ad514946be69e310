package org.otsm.procrustes.pairing;

/**
 * The name of a landmark that is an atom, which is written {@code A:12:CA}, or {@code 12:CA} in a chain without a letter.
 *
 * @param chain the chain's letter, which may be empty
 * @param number the residue's number, with its insertion code
 * @param atom the atom's name within its residue
 */
public record AtomName(String chain, String number, String atom) {
    /** Returns the parts of a name. */
    public static AtomName parse(String name) {
        int last = name.lastIndexOf(':');
        int before = name.lastIndexOf(':', last - 1);
        return new AtomName(
                name.substring(0, Math.max(0, before)),
                name.substring(before + 1, Math.max(0, last)),
                name.substring(last + 1));
    }

    /** Returns the chain and the number. */
    public String site() {
        return chain.isEmpty() ? number : chain + ":" + number;
    }

    @Override
    public String toString() {
        return site() + ":" + atom;
    }
}
