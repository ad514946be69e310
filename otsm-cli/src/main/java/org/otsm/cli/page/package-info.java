/**
 * From a report and the trace of its run to report.html: one file, with its figures as JSON for the scripts that it holds.
 */
package org.otsm.cli.page;
