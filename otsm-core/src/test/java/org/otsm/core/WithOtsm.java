package org.otsm.core;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.otsm.api.Solution;

/** Shares one entry point between the tests of a class. */
abstract class WithOtsm {
    static Otsm otsm;

    @BeforeAll
    static void open() {
        otsm = Otsm.builder().build();
    }

    @AfterAll
    static void close() {
        otsm.close();
    }

    static double bound(Solution solution) {
        return solution.bound().orElseThrow().value();
    }
}
