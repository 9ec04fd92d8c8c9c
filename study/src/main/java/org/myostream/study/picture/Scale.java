package org.myostream.study.picture;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Maps values from {@code least} to {@code most} onto the pixels from {@code first} to {@code last}. */
record Scale(double least, double most, double first, double last) {
    /** Covers the finite values, with {@code margin} times their range to spare at each end. */
    static Scale covering(DoubleStream values, double margin, double first, double last) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double most = range.getCount() == 0 ? 1 : range.getMax();
        double spare = most > least ? margin * (most - least) : Math.max(1, Math.abs(most));
        return new Scale(least - spare, most + spare, first, last);
    }

    double pixel(double value) {
        return first + (value - least) / (most - least) * (last - first);
    }

    /** Multiples of 1, 2 or 5 times a power of ten, at least {@code pixelsApart} apart. */
    List<BigDecimal> ticks(double pixelsApart) {
        double wanted = (most - least) * pixelsApart / Math.abs(last - first);
        int exponent = (int) Math.floor(Math.log10(wanted));
        BigDecimal step = Stream.of(1, 2, 5, 10, 20)
                .map(digits -> BigDecimal.valueOf(digits).scaleByPowerOfTen(exponent))
                .filter(candidate -> candidate.doubleValue() >= wanted)
                .findFirst()
                .orElseThrow();
        long from = (long) Math.ceil(least / step.doubleValue() - 1e-9);
        long to = (long) Math.floor(most / step.doubleValue() + 1e-9);
        return LongStream.rangeClosed(from, to)
                .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros())
                .toList();
    }

    /** With an exponent, on a scale whose numbers would be too wide without. */
    String label(BigDecimal tick) {
        double size = Math.max(Math.abs(least), Math.abs(most));
        if (tick.signum() == 0 || (size >= 0.01 && size < 1e5)) {
            return tick.toPlainString();
        }
        int exponent = tick.precision() - tick.scale() - 1;
        return tick.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
