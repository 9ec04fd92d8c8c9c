package org.myostream.signal.gabor;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The natural logarithm to within 1.3e-4, with errors that average to zero, and the same bits on every machine. It is
 * finite at 0, so that 0 ln 0 is 0.
 */
final class QuickLog {
    private static final int MANTISSA_BITS = 52;
    private static final int KEPT_BITS = 12;
    private static final double[] OF_EXPONENT = new double[1 << 12];
    private static final double[] OF_MANTISSA = new double[1 << KEPT_BITS];

    static {
        Arrays.setAll(OF_EXPONENT, e -> (e - Double.MAX_EXPONENT) * FastMath.log(2));
        Arrays.setAll(OF_MANTISSA, m -> FastMath.log(1 + (m + 0.5) / OF_MANTISSA.length));
    }

    private QuickLog() {}

    static double of(double value) {
        int top = (int) (Double.doubleToRawLongBits(value) >>> (MANTISSA_BITS - KEPT_BITS));
        // Masking by the length lets the compiler drop its bounds checks.
        return OF_EXPONENT[(top >>> KEPT_BITS) & (OF_EXPONENT.length - 1)]
                + OF_MANTISSA[top & (OF_MANTISSA.length - 1)];
    }
}
