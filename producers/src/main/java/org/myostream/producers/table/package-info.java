/** Tables of samples, as text or in a workbook. */
@NullMarked
package org.myostream.producers.table;

import org.jspecify.annotations.NullMarked;
