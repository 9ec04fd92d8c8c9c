package org.myostream.signal.spectrum;

/**
 * The features of a power spectrum P(f) within its band. All are NaN when the band holds no power.
 *
 * @param mnfHz mean frequency, sum(f P) / sum(P)
 * @param mdfHz the frequency that halves the band's power, interpolated within its bin
 * @param logFinsm5 ln(sum(P / f) / sum(f^5 P)), Dimitrov's fatigue index
 */
public record SpectralFeatures(double mnfHz, double mdfHz, double logFinsm5) {
    public static final SpectralFeatures UNDEFINED = new SpectralFeatures(Double.NaN, Double.NaN, Double.NaN);
}
