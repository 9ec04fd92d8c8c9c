/** The operators that the live job and replay share. */
@NullMarked
package org.myostream.job.topology;

import org.jspecify.annotations.NullMarked;
