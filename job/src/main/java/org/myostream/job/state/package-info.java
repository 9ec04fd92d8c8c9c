/** Explicit, versioned serializers for everything that Flink moves or saves. */
@NullMarked
package org.myostream.job.state;

import org.jspecify.annotations.NullMarked;
