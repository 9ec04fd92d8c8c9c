/** Joins the muscles of a session, for gait cycles and the classification of grasps. */
@NullMarked
package org.myostream.job.session;

import org.jspecify.annotations.NullMarked;
