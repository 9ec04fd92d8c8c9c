package org.myostream.signal.finding;

/** The samples from {@code start} up to {@code end} were lost or not a number. */
public record Gap(long start, long end) implements Finding {}
