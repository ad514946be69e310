package org.otsm.multiset.fit;

/** What a whole block is divided by: nothing, or the root of its total variance or of its first principal component's. */
public enum BlockScaling {
    NONE,
    INERTIA,
    LAMBDA1
}
