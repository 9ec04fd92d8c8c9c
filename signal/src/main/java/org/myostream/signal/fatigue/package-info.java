/** Follows the spectrum of a working muscle, and reports fatigue, recovery and failure. */
@NullMarked
package org.myostream.signal.fatigue;

import org.jspecify.annotations.NullMarked;
