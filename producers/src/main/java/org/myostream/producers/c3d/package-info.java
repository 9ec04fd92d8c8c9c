/** The analog channels of C3D files. */
@NullMarked
package org.myostream.producers.c3d;

import org.jspecify.annotations.NullMarked;
