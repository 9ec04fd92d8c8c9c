/** The benchmarks. They run from the root of the checkout. */
@NullMarked
package org.myostream.bench;

import org.jspecify.annotations.NullMarked;
