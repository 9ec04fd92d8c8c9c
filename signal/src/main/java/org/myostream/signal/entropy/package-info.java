/** Wavelet entropy of a window. */
@NullMarked
package org.myostream.signal.entropy;

import org.jspecify.annotations.NullMarked;
