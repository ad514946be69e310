package org.otsm.core.ascent;

import org.otsm.api.spi.Context;
import org.otsm.api.spi.Search;

/** Meters the passes over S of one piece of work. */
public interface Passes {
    boolean mayContinue();

    /** Counts a pass, after which the work holds a feasible point with this objective. */
    void count(double objective);

    /** Returns the meter of a solver's call. */
    static Passes of(Search search) {
        return new Passes() {
            @Override
            public boolean mayContinue() {
                return search.mayContinue();
            }

            @Override
            public void count(double objective) {
                search.countPass(objective);
            }
        };
    }

    /** Returns a meter for work that is no part of a solver's count. */
    static Passes untilStopped(Context context) {
        return new Passes() {
            @Override
            public boolean mayContinue() {
                return !context.shouldStop();
            }

            @Override
            public void count(double objective) {}
        };
    }

    /** Returns a share of these passes. */
    default Passes atMost(long limit) {
        Passes whole = this;
        return new Passes() {
            private long used;

            @Override
            public boolean mayContinue() {
                return used < limit && whole.mayContinue();
            }

            @Override
            public void count(double objective) {
                used++;
                whole.count(objective);
            }
        };
    }

    /** Returns these passes for side work, during which the point that is held, and its objective, stay the same. */
    default Passes holding(double held) {
        Passes whole = this;
        return new Passes() {
            @Override
            public boolean mayContinue() {
                return whole.mayContinue();
            }

            @Override
            public void count(double objective) {
                whole.count(held);
            }
        };
    }
}
