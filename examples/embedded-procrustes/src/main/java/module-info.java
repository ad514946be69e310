/** An application with Procrustes analysis inside. The module system finds the certificate and the backend. */
@org.jspecify.annotations.NullMarked
module org.otsm.example.embedded {
    requires org.otsm.core;
    requires org.otsm.procrustes;

    opens org.otsm.example.embedded to
            com.google.guice;
}
