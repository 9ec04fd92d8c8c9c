/** Records, their wire encoding, and the names of topics and tables. */
@NullMarked
package org.myostream.schemas;

import org.jspecify.annotations.NullMarked;
