/** Turns files into named sessions of blocks. */
@NullMarked
package org.myostream.producers.files;

import org.jspecify.annotations.NullMarked;
