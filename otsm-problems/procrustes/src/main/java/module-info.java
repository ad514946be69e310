/** The problem {@code procrustes}, the tool {@code align}, and the files of morphometrics. */
@org.jspecify.annotations.NullMarked
module org.otsm.procrustes {
    requires transitive org.otsm.api;
    requires org.otsm.star;

    exports org.otsm.procrustes;
    exports org.otsm.procrustes.format;

    provides org.otsm.api.command.ProblemType with
            org.otsm.procrustes.command.ProcrustesType;
    provides org.otsm.api.command.Tool with
            org.otsm.procrustes.command.AlignTool;
}
