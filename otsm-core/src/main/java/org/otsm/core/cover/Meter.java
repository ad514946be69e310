package org.otsm.core.cover;

import org.otsm.api.Progress;
import org.otsm.core.ascent.Passes;

/** The budget of one search, in passes and boxes. */
public final class Meter implements Passes {
    private final Passes outer;
    private final long mostPasses;
    private final long mostBoxes;
    private final Progress progress;
    private long passes;
    private long boxes;

    /** Takes the passes of which these are a share, the two limits, and whom to tell what share is spent. */
    public Meter(Passes outer, long mostPasses, long mostBoxes, Progress progress) {
        this.outer = outer;
        this.mostPasses = mostPasses;
        this.mostBoxes = mostBoxes;
        this.progress = progress;
    }

    @Override
    public boolean mayContinue() {
        return !isSpent() && outer.mayContinue();
    }

    /** Returns whether one of the two limits is reached. */
    public boolean isSpent() {
        return passes >= mostPasses || boxes >= mostBoxes;
    }

    @Override
    public void count(double objective) {
        passes++;
        if (outer.mayContinue()) {
            outer.count(objective);
        }
    }

    void countBoxes(int count) {
        boxes += count;
        boolean byPasses = (double) passes / mostPasses > (double) boxes / mostBoxes;
        progress.step(
                "searching for a proof; budget spent", byPasses ? passes : boxes, byPasses ? mostPasses : mostBoxes);
    }

    long boxesLeft() {
        return mostBoxes - boxes;
    }

    /** Returns what was spent, in words. */
    public String spent() {
        return passes + " passes and " + boxes + " boxes";
    }
}
