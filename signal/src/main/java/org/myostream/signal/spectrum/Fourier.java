package org.myostream.signal.spectrum;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Makes Fourier transforms that stay on their caller's thread, since channels are the unit of parallel work. */
public final class Fourier {
    static {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private Fourier() {}

    public static DoubleFFT_1D ofLength(int points) {
        return new DoubleFFT_1D(points);
    }
}
