package org.myostream.signal.gait;

/** A cycle, from one start to the next, in ticks. */
record Span(long start, long end) {}
