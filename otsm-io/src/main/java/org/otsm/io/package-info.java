/**
 * Files in, results out. {@link org.otsm.io.FileInputs} finds a file's container and encoding, cuts it into lines and cells, finds its header and ids, and
 * gives rows or a matrix. {@link org.otsm.io.ResultDocument} and {@code CsvSheet} write a report.
 */
package org.otsm.io;
