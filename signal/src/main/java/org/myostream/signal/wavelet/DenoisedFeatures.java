package org.myostream.signal.wavelet;

import org.myostream.signal.feature.TimeFeatures;
import org.myostream.signal.finding.Finding;

/** The time-domain features of a whole channel after denoising. */
public record DenoisedFeatures(TimeFeatures time) implements Finding {}
