/** What tests need from the machine. */
@NullMarked
package org.myostream.testkit;

import org.jspecify.annotations.NullMarked;
