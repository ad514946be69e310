package org.otsm.multiset;

/** What {@link CrossProducts} tells of single variables. It is a superclass because a released one may not be taken away. */
abstract class Moments {
    abstract long count();

    abstract double mean(int variable);

    abstract long observed(int variable);
}
