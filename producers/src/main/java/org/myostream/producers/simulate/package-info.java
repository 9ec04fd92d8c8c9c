/** Seeded, synthetic surface-EMG with known answers. */
@NullMarked
package org.myostream.producers.simulate;

import org.jspecify.annotations.NullMarked;
