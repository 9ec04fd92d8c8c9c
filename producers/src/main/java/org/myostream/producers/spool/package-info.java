/** Keeps blocks on disk until Kafka holds them. */
@NullMarked
package org.myostream.producers.spool;

import org.jspecify.annotations.NullMarked;
