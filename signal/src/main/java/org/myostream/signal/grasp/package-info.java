/** Features of hand-movement trials, their ranking, and a classifier of grasps. */
@NullMarked
package org.myostream.signal.grasp;

import org.jspecify.annotations.NullMarked;
