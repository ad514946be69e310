/** The extension points and value types of OTSM. A plugin compiles against this module alone. */
@org.jspecify.annotations.NullMarked
module org.otsm.api {
    requires static transitive org.jspecify;

    exports org.otsm.api;
    exports org.otsm.api.command;
    exports org.otsm.api.linalg;
    exports org.otsm.api.model;
    exports org.otsm.api.spi;
    exports org.otsm.api.table;
}
