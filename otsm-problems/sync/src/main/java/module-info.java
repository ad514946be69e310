/** The problem {@code sync}. */
@org.jspecify.annotations.NullMarked
module org.otsm.sync {
    requires transitive org.otsm.api;

    exports org.otsm.sync;
    exports org.otsm.sync.format;

    provides org.otsm.api.command.ProblemType with
            org.otsm.sync.command.SyncType;
}
