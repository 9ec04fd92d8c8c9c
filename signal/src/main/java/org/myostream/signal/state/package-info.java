/** Saving the analyser's state. */
@NullMarked
package org.myostream.signal.state;

import org.jspecify.annotations.NullMarked;
