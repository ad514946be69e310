package org.otsm.multiset.plink;

/**
 * A line of a .bim file.
 *
 * @param place its number from 0, which is that of its record in the .bed file
 * @param name its id, or else its chromosome and position; then the counted allele, as in {@code rs12_A}
 * @param chromosome as the file has it
 * @param position in base pairs
 */
public record Snp(int place, String name, String chromosome, long position) {}
