/** Lists the runs of a data folder and compares two of them. */
@NullMarked
package org.myostream.study.runs;

import org.jspecify.annotations.NullMarked;
