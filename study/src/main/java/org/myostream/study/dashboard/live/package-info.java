/** What is happening now, kept in memory from the result topics. */
@NullMarked
package org.myostream.study.dashboard.live;

import org.jspecify.annotations.NullMarked;
