/** Wavelet studies of one stretch of one channel, as numbers and pictures. */
@NullMarked
package org.myostream.study.wavelet;

import org.jspecify.annotations.NullMarked;
