/** The problem {@code ols}. */
@org.jspecify.annotations.NullMarked
module org.otsm.ols {
    requires transitive org.otsm.api;

    exports org.otsm.ols;

    provides org.otsm.api.command.ProblemType with
            org.otsm.ols.command.OlsType;
}
