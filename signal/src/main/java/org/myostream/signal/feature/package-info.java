/** Time-domain features. */
@NullMarked
package org.myostream.signal.feature;

import org.jspecify.annotations.NullMarked;
