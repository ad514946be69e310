package org.otsm.procrustes;

import java.util.List;
import java.util.Optional;
import org.otsm.api.table.Metadata;
import org.otsm.procrustes.anova.Formula;

/** The choices of a {@link Procrustes}. Changed only before one takes it into its final field. */
final class Settings implements Cloneable {
    Procrustes.Scale scale = Procrustes.Scale.NONE;
    boolean reflect;
    Procrustes.Missing missing = Procrustes.Missing.FAIL;
    Optional<Procrustes.Slide> slide = Optional.empty();
    int passes = 3;
    Optional<Metadata> metadata = Optional.empty();
    Optional<String> group = Optional.empty();
    Optional<Formula> formula = Optional.empty();
    int permutations = 999;
    List<List<Integer>> orders = List.of();

    Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
