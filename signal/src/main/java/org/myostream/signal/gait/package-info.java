/** Gait cycles and activation profiles, from the EMG of a leg alone. */
@NullMarked
package org.myostream.signal.gait;

import org.jspecify.annotations.NullMarked;
