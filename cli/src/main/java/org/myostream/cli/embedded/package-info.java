/** Kafka and Flink inside this process, on loopback. */
@NullMarked
package org.myostream.cli.embedded;

import org.jspecify.annotations.NullMarked;
