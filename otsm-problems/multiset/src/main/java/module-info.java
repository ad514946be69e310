/** Multi-set analysis: what MAXDIFF and MAXBET share, and the tools {@code crossproducts} and {@code scores}. */
@SuppressWarnings("module")
@org.jspecify.annotations.NullMarked
module org.otsm.multiset {
    requires transitive org.otsm.api;

    exports org.otsm.multiset;
    exports org.otsm.multiset.command to
            org.otsm.maxbet,
            org.otsm.maxdiff;

    provides org.otsm.api.model.Manifold with
            org.otsm.multiset.fit.SparseSphere;
    provides org.otsm.api.command.Tool with
            org.otsm.multiset.command.CrossProductsTool,
            org.otsm.multiset.command.ScoresTool;
}
