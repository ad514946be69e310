/** The problem {@code maxbet}. */
@org.jspecify.annotations.NullMarked
module org.otsm.maxbet {
    requires transitive org.otsm.multiset;

    exports org.otsm.maxbet;

    provides org.otsm.api.command.ProblemType with
            org.otsm.maxbet.command.MaxBetType;
}
