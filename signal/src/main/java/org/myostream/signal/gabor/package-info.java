/** The Gabor wavelet transform: streamed entropies, the scalogram, and periodicity. */
@NullMarked
package org.myostream.signal.gabor;

import org.jspecify.annotations.NullMarked;
