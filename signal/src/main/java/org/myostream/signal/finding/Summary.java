package org.myostream.signal.finding;

/**
 * A whole channel; always the last finding. Time features cover every sample, and the spectrum and wavelet bands are
 * the sums over its windows. Features mean nothing when {@code samples} is 0.
 */
public record Summary(long samples, long gapSamples, long windows, Features features) implements Finding {}
