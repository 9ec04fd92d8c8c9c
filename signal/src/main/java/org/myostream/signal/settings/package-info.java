/** Reads and checks the values of a profile. */
@NullMarked
package org.myostream.signal.settings;

import org.jspecify.annotations.NullMarked;
