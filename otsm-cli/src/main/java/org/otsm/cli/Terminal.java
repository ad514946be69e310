package org.otsm.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.otsm.api.Progress;

/** Standard output and error. Users' text is printed without control characters, and progress only on a terminal. */
final class Terminal implements Progress {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long REFRESH_NANOS = 100_000_000;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final FileWarnings held = new FileWarnings();
    private long nextRefresh = System.nanoTime() + QUIET_NANOS;
    private int shown;

    Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    synchronized void expect(List<Path> files) {
        held.expect(files);
    }

    synchronized PrintWriter out() {
        release();
        show("");
        return out;
    }

    void print(String line) {
        out().println(plain(line));
    }

    synchronized void error(String message) {
        release();
        report(message);
    }

    private void report(String message) {
        show("");
        err.println("otsm: " + plain(message));
        err.flush();
    }

    synchronized void trace(Throwable failure) {
        failure.printStackTrace(err);
        err.flush();
    }

    synchronized List<String> warnings() {
        release();
        return List.copyOf(warnings);
    }

    @Override
    public synchronized void warning(String message) {
        if (!held.hold(message)) {
            warn(message);
        }
    }

    /** Reading is over once there is a pass, an error or a result. */
    private void release() {
        held.release().forEach(this::warn);
    }

    private void warn(String message) {
        if (warnings.add(message)) {
            report("warning: " + message);
        }
    }

    @Override
    public synchronized void pass(long passes, double objective) {
        release();
        if (isDue()) {
            show(String.format(Locale.ROOT, "solving: pass %d, objective %.10g", passes, objective));
        }
    }

    @Override
    public synchronized void step(String task, long done, long total) {
        if (isDue()) {
            show(task + ": " + (total > 0 ? 100 * done / total + "%" : Long.toString(done)));
        }
    }

    private boolean isDue() {
        long now = System.nanoTime();
        boolean due = interactive && now - nextRefresh >= 0;
        nextRefresh = due ? now + REFRESH_NANOS : nextRefresh;
        return due;
    }

    private void show(String status) {
        if (shown > 0 || !status.isEmpty()) {
            err.print("\r" + " ".repeat(shown) + "\r" + status);
            err.flush();
            shown = status.length();
        }
    }

    private static String plain(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }
}
