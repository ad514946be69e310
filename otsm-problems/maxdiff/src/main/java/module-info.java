/** The problem {@code maxdiff}. */
@org.jspecify.annotations.NullMarked
module org.otsm.maxdiff {
    requires transitive org.otsm.multiset;

    exports org.otsm.maxdiff;

    provides org.otsm.api.command.ProblemType with
            org.otsm.maxdiff.command.MaxDiffType;
}
