package org.myostream.study.wavelet;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Unit;
import org.myostream.signal.filter.Cascade;
import org.myostream.signal.filter.Conditioning;

/** Takes one channel's blocks in order, conditions them as the job does, and keeps a stretch. */
public final class ExcerptCutter {
    /** Some 35 minutes at 1 kHz. The transforms of that many take a few hundred megabytes. */
    private static final int MOST_SAMPLES = 1 << 21;

    private static final int FEWEST_SAMPLES = 16;

    private final SampleBlock header;
    private final boolean filtered;
    private final Cascade filter;
    private final double[] filterState;
    private final long from;
    private final long to;
    private double[] values = new double[1024];
    private int length;
    private int present;
    private long next = -1;
    private double offset;

    /**
     * Starts on the channel that {@code first} belongs to, without taking the block.
     *
     * @param conditioning null to keep the samples as they are
     * @param toS may be infinite
     * @throws org.myostream.signal.settings.SettingsException if the conditioning cannot work at this rate
     */
    public ExcerptCutter(SampleBlock first, @Nullable Conditioning conditioning, double fromS, double toS) {
        header = first;
        filtered = conditioning != null && conditioning.enabled() && first.getUnit() != Unit.envelope;
        filter = conditioning != null && filtered
                ? conditioning.design(first.getRateHz(), first.getMainsHz())
                : new Cascade(List.of());
        filterState = filter.newState();
        from = Math.round(fromS * first.getRateHz());
        to = Math.round(toS * first.getRateHz());
    }

    public void accept(SampleBlock block) {
        float[] samples = Samples.unpack(block);
        double[] one = new double[1];
        for (int i = 0; i < samples.length && block.getFirstSample() + i < to; i++) {
            long index = block.getFirstSample() + i;
            if (index < next || !Float.isFinite(samples[i])) {
                continue;
            }
            if (index > next) {
                Arrays.fill(filterState, 0);
                offset = filtered ? samples[i] : 0;
            }
            next = index + 1;
            one[0] = samples[i] - offset;
            filter.apply(filterState, one, 0, 1);
            if (index >= from) {
                keep(index - from, one[0]);
            }
        }
        Cascade.settle(filterState);
    }

    private void keep(long place, double value) {
        if (place >= MOST_SAMPLES) {
            throw new BadInputException(
                    ChannelKey.of(header) + " is longer than " + (int) (MOST_SAMPLES / header.getRateHz())
                            + " s, which is the most that is transformed at once. Choose a stretch with --from and --to.");
        }
        length = (int) place + 1;
        if (length > values.length) {
            values = Arrays.copyOf(values, 2 * length);
        }
        values[length - 1] = value;
        present++;
    }

    public Excerpt excerpt() {
        if (present < FEWEST_SAMPLES) {
            throw new BadInputException(
                    ChannelKey.of(header) + " has " + present + " samples there, and a transform needs "
                            + FEWEST_SAMPLES + ". Check --from and --to, which count seconds from the first sample.");
        }
        return new Excerpt(
                ChannelKey.of(header),
                header.getRateHz(),
                header.getUnit(),
                from,
                Arrays.copyOf(values, length),
                (long) length - present);
    }
}
