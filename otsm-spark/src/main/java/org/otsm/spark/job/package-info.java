/** The job for spark-submit. Its options are kept from release to release; its classes are not. */
@org.jspecify.annotations.NullMarked
package org.otsm.spark.job;
