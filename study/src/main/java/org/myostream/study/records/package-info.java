/** What people note about subjects: body measures and ratings of effort. */
@NullMarked
package org.myostream.study.records;

import org.jspecify.annotations.NullMarked;
