/** Recomputes stored samples, or a range of the samples topics, into a new run. */
@NullMarked
package org.myostream.job.replay;

import org.jspecify.annotations.NullMarked;
