/** The commands of the rehabilitation and grasp protocols. */
@NullMarked
package org.myostream.cli.protocols;

import org.jspecify.annotations.NullMarked;
