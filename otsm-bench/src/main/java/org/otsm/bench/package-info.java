/**
 * The benchmarks. A study takes a seeded {@code Workload}, times OTSM and a peer on it, stops if their answers differ, and prints a Markdown table.
 */
package org.otsm.bench;
