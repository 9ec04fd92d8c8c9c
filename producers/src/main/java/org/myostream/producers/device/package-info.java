/** Records live devices: a port gives bytes, a protocol turns them into rows, and a recorder into blocks. */
@NullMarked
package org.myostream.producers.device;

import org.jspecify.annotations.NullMarked;
