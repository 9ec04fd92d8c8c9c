/** Who may see which sites. */
@NullMarked
package org.myostream.study.dashboard.access;

import org.jspecify.annotations.NullMarked;
