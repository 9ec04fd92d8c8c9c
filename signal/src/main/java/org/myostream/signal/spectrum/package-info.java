/** Power spectra and their features. */
@NullMarked
package org.myostream.signal.spectrum;

import org.jspecify.annotations.NullMarked;
