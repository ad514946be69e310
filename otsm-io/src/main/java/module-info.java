/** Reads tables and arrays as people save them, and writes results. */
@org.jspecify.annotations.NullMarked
module org.otsm.io {
    requires transitive org.otsm.api;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires org.dhatim.fastexcel.reader;

    exports org.otsm.io;
}
