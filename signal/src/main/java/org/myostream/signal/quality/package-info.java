/** Judges whether a window shows a muscle or a fault, and reports faults that last. */
@NullMarked
package org.myostream.signal.quality;

import org.jspecify.annotations.NullMarked;
