/** Sends blocks to Kafka. */
@NullMarked
package org.myostream.producers.kafka;

import org.jspecify.annotations.NullMarked;
