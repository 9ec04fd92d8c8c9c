package org.myostream.signal.finding;

/**
 * How features changed over a channel's longest stretch of comparable effort, in % of their fitted starting value per
 * minute. Found once, just before the {@link Summary}.
 *
 * @param timeToFatigueS when fatigue was first reported, in seconds from the session's first sample
 */
public record Trends(double mdf, double mnf, double rms, double finsm5, double waveletEntropy, double timeToFatigueS)
        implements Finding {}
