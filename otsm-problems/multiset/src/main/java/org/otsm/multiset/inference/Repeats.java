package org.otsm.multiset.inference;

import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.otsm.api.spi.Session;

/** Runs numbered tasks on all cores until the run must stop. */
final class Repeats {
    private Repeats() {}

    /** Returns the results of the tasks that were completed, by their numbers. A task that was cut short has no result. */
    static <T> SortedMap<Integer, T> run(int count, IntFunction<T> task, IntConsumer progress, Session session) {
        SortedMap<Integer, T> results = new ConcurrentSkipListMap<>();
        AtomicInteger done = new AtomicInteger();
        session.parallel(count, k -> {
            if (!session.shouldStop()) {
                T result = task.apply(k);
                if (!session.shouldStop()) {
                    results.put(k, result);
                    progress.accept(done.incrementAndGet());
                }
            }
        });
        return results;
    }

    /** As the other, with progress shown under a name such as "resamples", and a warning if some are lacking. */
    static <T> List<T> shown(String name, int count, IntFunction<T> task, Session session) {
        List<T> results = List.copyOf(
                run(count, task, done -> session.options().progress().step(name, done, count), session)
                        .values());
        if (results.size() < count) {
            session.warn("the run ended after " + results.size() + " of " + count + " " + name
                    + "; what is said of them rests on those");
        }
        return results;
    }
}
