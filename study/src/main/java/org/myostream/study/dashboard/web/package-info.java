/** The dashboard's routes and streams. */
@NullMarked
package org.myostream.study.dashboard.web;

import org.jspecify.annotations.NullMarked;
