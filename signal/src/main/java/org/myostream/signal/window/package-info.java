/** The grid of windows, and the samples of the window being filled. */
@NullMarked
package org.myostream.signal.window;

import org.jspecify.annotations.NullMarked;
