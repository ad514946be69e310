package org.otsm.api;

/** Hears how a run is going. It may be called after every pass, and from any of the run's threads. */
public interface Progress {
    /** A solver made a pass over S. The objective is that of the point it now holds. */
    default void pass(long passes, double objective) {}

    /** Other long work, such as reading, has done so many of {@code total} steps; 0 stands for an unknown total. */
    default void step(String task, long done, long total) {}

    /** The run has something to warn of. It will also be among {@link Solution#warnings()}. */
    default void warning(String message) {}
}
