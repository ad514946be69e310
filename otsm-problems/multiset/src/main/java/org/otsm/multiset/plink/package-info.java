/**
 * From PLINK's files and sets of SNPs to exact cross-products, which are counted on the packed calls.
 */
package org.otsm.multiset.plink;
