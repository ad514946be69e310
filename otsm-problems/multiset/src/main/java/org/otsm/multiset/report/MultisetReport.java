package org.otsm.multiset.report;

import org.otsm.api.Report;

/** Lays out {@link Findings} as a summary, details, tables and figures. */
public record MultisetReport(Findings findings) {
    public Report build() {
        Report.Builder report = Report.builder();
        new Summary(findings, report).write();
        new Details(findings, report).write();
        return report.deferred(full -> new Sheets(findings, full).write())
                .deferred(full -> new MultisetFigures(findings).addTo(full))
                .build();
    }
}
