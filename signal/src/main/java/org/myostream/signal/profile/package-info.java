/** Named sets of analysis settings. */
@NullMarked
package org.myostream.signal.profile;

import org.jspecify.annotations.NullMarked;
