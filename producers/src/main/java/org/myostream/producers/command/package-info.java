/** The commands that a clinic runs, and the conventions of every command. */
@NullMarked
package org.myostream.producers.command;

import org.jspecify.annotations.NullMarked;
