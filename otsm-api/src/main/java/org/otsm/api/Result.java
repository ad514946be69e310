package org.otsm.api;

/** A problem's answer: the solution with its verdict, and the problem's own reading of it. */
public interface Result {
    /** Returns the point and what was proved about it. */
    Solution solution();

    /** Returns the answer in the field's terms, for summaries and files. */
    Report report();

    /** Returns f at the point. */
    default double objective() {
        return solution().objective();
    }

    /** Returns what was proved. */
    default Verdict verdict() {
        return solution().verdict();
    }

    /** Returns whether the point was proved optimal. */
    default boolean isGlobalOptimum() {
        return verdict() == Verdict.GLOBAL_OPTIMUM;
    }
}
