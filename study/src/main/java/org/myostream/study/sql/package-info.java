/** SQL over a data folder, through an embedded DuckDB. */
@NullMarked
package org.myostream.study.sql;

import org.jspecify.annotations.NullMarked;
