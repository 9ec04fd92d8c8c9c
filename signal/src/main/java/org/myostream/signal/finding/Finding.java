package org.myostream.signal.finding;

/** Something the analyser found. Positions are sample indices, and an undefined value is NaN. */
public interface Finding {}
