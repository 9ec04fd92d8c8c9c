/** A subject's stored grasp trials, and the models trained on them. */
@NullMarked
package org.myostream.study.grasp;

import org.jspecify.annotations.NullMarked;
