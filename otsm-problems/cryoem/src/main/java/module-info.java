/** The problem {@code cryoem}, and the tool {@code simulate}. */
@org.jspecify.annotations.NullMarked
module org.otsm.cryoem {
    requires transitive org.otsm.api;
    requires org.otsm.star;

    exports org.otsm.cryoem;

    provides org.otsm.api.command.ProblemType with
            org.otsm.cryoem.command.CryoEmType;
    provides org.otsm.api.command.Tool with
            org.otsm.cryoem.command.SimulateTool;
}
