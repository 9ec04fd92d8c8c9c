/** EDF, EDF+ and BDF, alone or in an EMG-BIDS folder. */
@NullMarked
package org.myostream.producers.edf;

import org.jspecify.annotations.NullMarked;
