/** The syntax that RELION's STAR files and the Protein Data Bank's mmCIF files share. It is no public API. */
@SuppressWarnings("module")
@org.jspecify.annotations.NullMarked
module org.otsm.star {
    requires transitive org.otsm.api;

    exports org.otsm.star to
            org.otsm.cryoem,
            org.otsm.procrustes;
}
