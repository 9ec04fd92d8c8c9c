/** Writes the tables as Parquet. */
@NullMarked
package org.myostream.job.store;

import org.jspecify.annotations.NullMarked;
