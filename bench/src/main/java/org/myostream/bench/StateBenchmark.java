package org.myostream.bench;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import org.myostream.job.channel.Arrival;
import org.myostream.job.channel.ChannelSession;
import org.myostream.job.channel.Origin;
import org.myostream.schemas.SampleBlock;
import org.myostream.signal.profile.Profiles;

/** The saved size of one channel, taken after every block of an eight-hour session. */
final class StateBenchmark {
    private static final int BLOCKS_PER_HOUR = 3600 * Workload.RATE_HZ / Workload.BLOCK;
    private static final int HOURS = 8;

    private StateBenchmark() {}

    static void run() throws IOException {
        Workload workload = Workload.tiring();
        SampleBlock block = Workload.header(0, Instant.EPOCH);
        Arrival arrival = new Arrival(block, new Origin("bench", 0, 0, 0));
        ChannelSession session = ChannelSession.open(block, Profiles.builtIn().named(Profiles.DEFAULT));
        int[] largest = new int[HOURS];
        for (int number = 0; number < HOURS * BLOCKS_PER_HOUR; number++) {
            workload.fill(block, 0, number);
            session.accept(arrival, row -> {});
            largest[number / BLOCKS_PER_HOUR] = Math.max(largest[number / BLOCKS_PER_HOUR], size(session));
        }
        session.abandon(row -> {});
        Report.row(
                "Saved state of a channel",
                "at most %.1f KB in the first hour and %.1f KB in the eighth; %.1f KB once closed",
                largest[0] / 1e3,
                largest[HOURS - 1] / 1e3,
                size(session) / 1e3);
    }

    private static int size(ChannelSession session) throws IOException {
        DataOutputStream out = new DataOutputStream(OutputStream.nullOutputStream());
        session.save(out);
        return out.size();
    }
}
