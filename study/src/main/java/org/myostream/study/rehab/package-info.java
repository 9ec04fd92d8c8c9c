/** Recovery over weeks: each session's features against a reference. */
@NullMarked
package org.myostream.study.rehab;

import org.jspecify.annotations.NullMarked;
