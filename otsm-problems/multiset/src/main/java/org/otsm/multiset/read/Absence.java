package org.otsm.multiset.read;

/** The rule for a missing value, and for a sample that a block lacks. */
public enum Absence {
    FAIL,
    MEAN,
    DROP
}
