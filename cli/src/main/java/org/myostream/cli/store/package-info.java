/** The commands that work on a store as a whole: replay, runs, compact, export and forget. */
@NullMarked
package org.myostream.cli.store;

import org.jspecify.annotations.NullMarked;
