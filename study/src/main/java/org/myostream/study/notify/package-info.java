/** Delivers events to people: routes, receivers, retries and the journal that outlives a restart. */
@NullMarked
package org.myostream.study.notify;

import org.jspecify.annotations.NullMarked;
