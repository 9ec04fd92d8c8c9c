/** Turns the analyser's findings into the rows of the store. */
@NullMarked
package org.myostream.job.rows;

import org.jspecify.annotations.NullMarked;
