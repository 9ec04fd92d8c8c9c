package org.myostream.signal.finding;

/** The features of the samples from {@code start} up to {@code end}, and whether the muscle was contracting. */
public record Window(long start, long end, Features features, boolean active, Quality quality) implements Finding {}
