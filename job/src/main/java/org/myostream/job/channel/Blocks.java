package org.myostream.job.channel;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import org.myostream.schemas.SampleBlock;

/** Compares and rebuilds the blocks of one channel. */
final class Blocks {
    private Blocks() {}

    /** The channel's description, without samples. */
    static SampleBlock header(SampleBlock block) {
        return with(block, 0, 0, false, ByteBuffer.allocate(0));
    }

    static SampleBlock with(SampleBlock header, long firstSample, long lostBefore, boolean last, ByteBuffer samples) {
        return new SampleBlock(
                header.getStudy(),
                header.getSite(),
                header.getSubject(),
                header.getSession(),
                header.getMuscle(),
                header.getProfile(),
                header.getRateHz(),
                header.getUnit(),
                header.getMainsHz(),
                header.getRangeMin(),
                header.getRangeMax(),
                header.getSessionStart(),
                firstSample,
                lostBefore,
                last,
                samples);
    }

    /** The first setting in which a block departs from its channel, such as "rate changed from 1000.0 to 500.0". */
    static Optional<String> change(SampleBlock header, SampleBlock block) {
        if (header.getRateHz() != block.getRateHz()) {
            return changed("rate", header.getRateHz() + " Hz", block.getRateHz() + " Hz");
        }
        if (header.getUnit() != block.getUnit()) {
            return changed("unit", header.getUnit().name(), block.getUnit().name());
        }
        if (header.getMainsHz() != block.getMainsHz()) {
            return changed("mains frequency", header.getMainsHz() + " Hz", block.getMainsHz() + " Hz");
        }
        if (!header.getProfile().equals(block.getProfile())) {
            return changed("profile", header.getProfile(), block.getProfile());
        }
        if (!Objects.equals(header.getRangeMin(), block.getRangeMin())
                || !Objects.equals(header.getRangeMax(), block.getRangeMax())) {
            return changed("converter range", range(header), range(block));
        }
        return Optional.empty();
    }

    private static String range(SampleBlock block) {
        return "[" + block.getRangeMin() + ", " + block.getRangeMax() + "]";
    }

    private static Optional<String> changed(String setting, String from, String to) {
        return Optional.of(setting + " changed from " + from + " to " + to);
    }
}
