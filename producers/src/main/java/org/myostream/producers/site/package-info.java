/** What a clinic sets once: its names, its electrodes and its pseudonyms. */
@NullMarked
package org.myostream.producers.site;

import org.jspecify.annotations.NullMarked;
