package org.otsm.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** Spells the rows of a long table on other threads while the next are produced, and writes them in their order. */
final class RowBatches {
    /** Spelling so many numbers takes some milliseconds, beside which starting a thread is little. */
    private static final int CELLS = 100_000;

    private final Function<List<Object[]>, String> spelling;
    private final Writer out;
    private final int threads;
    private final Deque<CompletableFuture<String>> pending = new ArrayDeque<>();
    private List<Object[]> batch = new ArrayList<>();
    private int cells;

    RowBatches(Function<List<Object[]>, String> spelling, Writer out, int threads) {
        this.spelling = spelling;
        this.out = out;
        this.threads = threads;
    }

    /** Takes a copy of the row. */
    void add(List<?> row) {
        batch.add(row.toArray());
        cells += row.size() + 1;
        if (cells >= CELLS) {
            List<Object[]> full = batch;
            batch = new ArrayList<>();
            cells = 0;
            pending.add(CompletableFuture.supplyAsync(
                    () -> spelling.apply(full), threads == 1 ? Runnable::run : RowBatches::start));
            writeDownTo(threads - 1);
        }
    }

    private static void start(Runnable task) {
        Thread thread = new Thread(task, "table-rows");
        thread.setDaemon(true);
        thread.start();
    }

    void finish() {
        pending.add(CompletableFuture.completedFuture(spelling.apply(batch)));
        writeDownTo(0);
    }

    private void writeDownTo(int left) {
        try {
            while (pending.size() > left) {
                out.write(pending.remove().join());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
