/** Small files that several processes change. */
@NullMarked
package org.myostream.study.disk;

import org.jspecify.annotations.NullMarked;
