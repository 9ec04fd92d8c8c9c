/** What the analyser reports. */
@NullMarked
package org.myostream.signal.finding;

import org.jspecify.annotations.NullMarked;
