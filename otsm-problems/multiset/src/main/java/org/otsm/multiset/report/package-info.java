/** Reporting: from all that was found to the summary, the details, the tables and the figures. */
package org.otsm.multiset.report;
