/** Analyses recordings into a store without Kafka or Flink. */
@NullMarked
package org.myostream.job.offline;

import org.jspecify.annotations.NullMarked;
