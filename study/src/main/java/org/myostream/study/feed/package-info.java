/** Follows the job's result topics. */
@NullMarked
package org.myostream.study.feed;

import org.jspecify.annotations.NullMarked;
