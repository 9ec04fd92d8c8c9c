package org.myostream.signal.finding;

/** The features of the samples from {@code start} up to {@code end}. */
public record Window(long start, long end, Features features) implements Finding {}
