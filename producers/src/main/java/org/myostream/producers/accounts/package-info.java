/** Gives sites and services their topic, login and permissions on a secured Kafka. */
@NullMarked
package org.myostream.producers.accounts;

import org.jspecify.annotations.NullMarked;
