/** What the dashboard asks of the store. */
@NullMarked
package org.myostream.study.dashboard.history;

import org.jspecify.annotations.NullMarked;
