/** What the operators count for monitoring. None of it is state: it starts from zero with each task. */
@NullMarked
package org.myostream.job.metrics;

import org.jspecify.annotations.NullMarked;
