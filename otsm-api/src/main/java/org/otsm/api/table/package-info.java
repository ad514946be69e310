/** Tables of samples by variables, in memory or streamed. */
package org.otsm.api.table;
