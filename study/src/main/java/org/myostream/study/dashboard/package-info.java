/** The study dashboard: a web page, and the JSON API beneath it. */
@NullMarked
package org.myostream.study.dashboard;

import org.jspecify.annotations.NullMarked;
