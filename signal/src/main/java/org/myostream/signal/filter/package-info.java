/** Causal filters in second-order sections. */
@NullMarked
package org.myostream.signal.filter;

import org.jspecify.annotations.NullMarked;
