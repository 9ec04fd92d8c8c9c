/** Writes results as CSV and recordings as EMG-BIDS. */
@NullMarked
package org.myostream.study.export;

import org.jspecify.annotations.NullMarked;
