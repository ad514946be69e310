/** The portable backend, {@code ojalgo}. It exports nothing. */
@org.jspecify.annotations.NullMarked
module org.otsm.linalg.ojalgo {
    requires org.otsm.api;
    requires ojalgo;

    provides org.otsm.api.linalg.Backend with
            org.otsm.linalg.ojalgo.OjAlgoBackend;
}
