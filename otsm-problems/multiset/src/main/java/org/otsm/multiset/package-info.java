/**
 * Multi-set analysis as a program sees it. The work flows one way through the packages below this one, and each uses only those before
 * it: {@code plink}, {@code read}, {@code summary}, {@code fit}, {@code inference}, {@code report}. None of them uses this package;
 * {@code command} uses nothing else.
 */
package org.otsm.multiset;
