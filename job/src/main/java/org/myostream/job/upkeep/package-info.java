/** Rewrites the files of a local store: compaction, clearing what crashes left, and erasing a subject. */
@NullMarked
package org.myostream.job.upkeep;

import org.jspecify.annotations.NullMarked;
