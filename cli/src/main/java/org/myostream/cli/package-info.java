/** The myostream command. */
@NullMarked
package org.myostream.cli;

import org.jspecify.annotations.NullMarked;
