/** One channel's blocks, put in order and analysed into rows. Plain objects, without Flink. */
@NullMarked
package org.myostream.job.channel;

import org.jspecify.annotations.NullMarked;
