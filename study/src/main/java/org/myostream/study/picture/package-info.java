/** Pictures of signals and spectra, as SVG or PNG. */
@NullMarked
package org.myostream.study.picture;

import org.jspecify.annotations.NullMarked;
