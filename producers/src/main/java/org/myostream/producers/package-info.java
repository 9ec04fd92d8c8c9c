/** Turns samples into blocks and sends them on. */
@NullMarked
package org.myostream.producers;

import org.jspecify.annotations.NullMarked;
