/** One offline HTML file about a study, a subject or a session. */
@NullMarked
package org.myostream.study.report;

import org.jspecify.annotations.NullMarked;
