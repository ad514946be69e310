/** The problems {@code cryoem} and {@code abinitio}, and the tool {@code simulate}. */
@org.jspecify.annotations.NullMarked
module org.otsm.cryoem {
    requires transitive org.otsm.api;
    requires org.otsm.star;
    requires JTransforms;

    exports org.otsm.cryoem;

    provides org.otsm.api.command.ProblemType with
            org.otsm.cryoem.command.CryoEmType,
            org.otsm.cryoem.command.AbInitioType;
    provides org.otsm.api.command.Tool with
            org.otsm.cryoem.command.SimulateTool;
}
