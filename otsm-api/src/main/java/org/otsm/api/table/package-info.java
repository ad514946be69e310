/**
 * Tables of samples by variables. A source opens a cursor over its rows; {@link org.otsm.api.table.SampleTables} finds the ids that pair the rows of
 * several, and {@link org.otsm.api.table.Metadata} matches facts to them.
 */
package org.otsm.api.table;
