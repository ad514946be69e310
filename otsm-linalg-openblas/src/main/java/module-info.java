/** The native backend, {@code openblas}. It exports nothing. */
@org.jspecify.annotations.NullMarked
module org.otsm.linalg.openblas {
    requires org.otsm.api;
    requires org.bytedeco.openblas;

    provides org.otsm.api.linalg.Backend with
            org.otsm.linalg.openblas.OpenBlasBackend;
}
