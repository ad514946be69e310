/** Multi-set analysis of rows that live in a Spark cluster. */
@org.jspecify.annotations.NullMarked
package org.otsm.spark;
