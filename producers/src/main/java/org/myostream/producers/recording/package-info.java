/** What every file format is read into. */
@NullMarked
package org.myostream.producers.recording;

import org.jspecify.annotations.NullMarked;
