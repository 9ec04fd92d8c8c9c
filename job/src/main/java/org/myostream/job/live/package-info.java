/** The job that follows Kafka. */
@NullMarked
package org.myostream.job.live;

import org.jspecify.annotations.NullMarked;
