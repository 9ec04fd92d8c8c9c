/** The per-channel analyser: one engine for the job, replay and files. */
@NullMarked
package org.myostream.signal.analysis;

import org.jspecify.annotations.NullMarked;
