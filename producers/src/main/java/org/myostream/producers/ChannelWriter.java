package org.myostream.producers;

import java.io.IOException;
import java.time.Duration;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.BlockRules;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/** Cuts one channel's samples into blocks and numbers them. Not thread-safe. */
public final class ChannelWriter {
    /** Short enough for a prompt alert, long enough that a block costs little per sample. */
    public static final Duration LIVE_BLOCK = Duration.ofMillis(100);

    private final Channel channel;
    private final BlockSink sink;
    private final float[] buffer;
    private int buffered;
    private long firstSample;
    private long lostBefore;

    /**
     * Starts a channel at sample 0.
     *
     * @throws BadInputException if the job would reject the channel's blocks
     */
    public ChannelWriter(Channel channel, Duration blockLength, BlockSink sink) {
        this.channel = channel;
        this.sink = sink;
        long samples = Math.round(channel.rateHz() * blockLength.toMillis() / 1000);
        buffer = new float[(int) Math.max(1, Math.min(samples, BlockRules.MAX_SAMPLES))];
        BlockRules.fault(block(false)).ifPresent(fault -> {
            throw new BadInputException(fault);
        });
    }

    public void write(float sample) throws IOException {
        buffer[buffered++] = sample;
        if (buffered == buffer.length) {
            flush();
        }
    }

    public void write(float[] samples, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int taken = Math.min(length - done, buffer.length - buffered);
            System.arraycopy(samples, offset + done, buffer, buffered, taken);
            buffered += taken;
            done += taken;
            if (buffered == buffer.length) {
                flush();
            }
        }
    }

    /** Records that the next {@code count} samples were lost. */
    public void skip(long count) throws IOException {
        if (count < 0) {
            throw new IllegalArgumentException("Cannot skip " + count + " samples.");
        }
        flush();
        firstSample += count;
        lostBefore += count;
    }

    /** The index that the next sample will get. */
    public long position() {
        return firstSample + buffered;
    }

    /** Sends the samples held so far as a short block. */
    public void flush() throws IOException {
        if (buffered > 0) {
            send(false);
        }
    }

    /** Sends the last block, which closes the channel. After a failure, leave it open so that it can be resumed. */
    public void finish() throws IOException {
        send(true);
    }

    private void send(boolean last) throws IOException {
        sink.accept(block(last));
        firstSample += buffered;
        buffered = 0;
        lostBefore = 0;
    }

    private SampleBlock block(boolean last) {
        ChannelKey key = channel.key();
        Channel.Range range = channel.range();
        return new SampleBlock(
                key.study(),
                key.site(),
                key.subject(),
                key.session(),
                key.muscle(),
                channel.profile(),
                channel.rateHz(),
                channel.unit(),
                channel.mainsHz(),
                range == null ? null : range.min(),
                range == null ? null : range.max(),
                channel.sessionStart(),
                firstSample,
                lostBefore,
                last,
                Samples.pack(buffer, 0, buffered));
    }
}
