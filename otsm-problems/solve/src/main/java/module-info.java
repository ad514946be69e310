/** The problem {@code solve}, for any symmetric S. */
@org.jspecify.annotations.NullMarked
module org.otsm.solve {
    requires transitive org.otsm.api;

    exports org.otsm.solve;

    provides org.otsm.api.command.ProblemType with
            org.otsm.solve.command.SolveType;
}
