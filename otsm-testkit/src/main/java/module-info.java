/** Contract tests for plugins. Extend one in a JUnit 5 test, and implement its abstract methods. */
@org.jspecify.annotations.NullMarked
module org.otsm.testkit {
    requires transitive org.otsm.api;
    requires transitive org.junit.jupiter.api;
    requires org.assertj.core;

    exports org.otsm.testkit;

    opens org.otsm.testkit to
            org.junit.platform.commons;
}
