package org.myostream.signal.finding;

import org.myostream.signal.feature.TimeFeatures;
import org.myostream.signal.spectrum.SpectralFeatures;

/** Every feature of a window or of a whole session. An envelope has no spectrum and no entropy. */
public record Features(TimeFeatures time, SpectralFeatures spectrum, double waveletEntropy) {}
