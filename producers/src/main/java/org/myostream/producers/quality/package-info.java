/** A first look at a signal, at the clinic. */
@NullMarked
package org.myostream.producers.quality;

import org.jspecify.annotations.NullMarked;
