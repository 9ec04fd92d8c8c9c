/** MATLAB's MAT files. */
@NullMarked
package org.myostream.producers.mat;

import org.jspecify.annotations.NullMarked;
