/** Finds when a muscle contracts and when it rests. */
@NullMarked
package org.myostream.signal.contraction;

import org.jspecify.annotations.NullMarked;
