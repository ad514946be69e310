package org.otsm.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Spells and writes the rows of a long table on other threads while the next are produced, and keeps their order. */
final class RowBatches {
    /** Spelling so many numbers takes some milliseconds, beside which starting a thread is little. */
    private static final int CELLS = 100_000;

    private static final int PIECE = 1 << 16;

    private final Function<List<Object[]>, ByteBuffer> spelling;
    private final OutputStream out;
    private final int threads;

    /** The writings that may not have ended, each of which follows the one before. */
    private final Deque<CompletableFuture<?>> pending = new ArrayDeque<>();

    private List<Object[]> batch = new ArrayList<>();
    private int cells;

    RowBatches(Function<List<Object[]>, ByteBuffer> spelling, OutputStream out, int threads) {
        this.spelling = spelling;
        this.out = out;
        this.threads = threads;
    }

    /** Takes a copy of the row. */
    void add(List<?> row) {
        batch.add(row.toArray());
        cells += row.size() + 1;
        if (cells >= CELLS) {
            send(threads == 1 ? Runnable::run : RowBatches::start);
            awaitAllBut(threads);
        }
    }

    void finish() {
        send(Runnable::run);
        awaitAllBut(0);
    }

    private void send(Executor executor) {
        List<Object[]> full = batch;
        batch = new ArrayList<>();
        cells = 0;
        CompletableFuture<?> before = pending.isEmpty() ? CompletableFuture.completedFuture(true) : pending.getLast();
        pending.add(CompletableFuture.supplyAsync(() -> spelling.apply(full), executor)
                .thenAcceptBoth(before, (bytes, unused) -> write(bytes)));
    }

    private static void start(Runnable task) {
        Thread thread = new Thread(task, "table-rows");
        thread.setDaemon(true);
        thread.start();
    }

    private void write(ByteBuffer bytes) {
        try {
            // A longer write makes Java allocate and touch a native copy of it.
            for (int from = 0; from < bytes.position(); from += PIECE) {
                out.write(bytes.array(), bytes.arrayOffset() + from, Math.min(PIECE, bytes.position() - from));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void awaitAllBut(int left) {
        try {
            while (pending.size() > left) {
                pending.remove().join();
            }
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
