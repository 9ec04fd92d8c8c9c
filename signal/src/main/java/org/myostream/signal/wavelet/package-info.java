/** The discrete wavelet transform: denoising, the choice of a mother wavelet, and band filters. */
@NullMarked
package org.myostream.signal.wavelet;

import org.jspecify.annotations.NullMarked;
