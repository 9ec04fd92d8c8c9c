/** The fatigue rule with fixed limits on frequency and amplitude. */
@NullMarked
package org.myostream.signal.screen;

import org.jspecify.annotations.NullMarked;
