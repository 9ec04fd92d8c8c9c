package org.myostream.job.replay;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.Topics;

/** The records of one partition from the offset {@code from} up to, but not including, {@code until}. */
record OffsetRange(String topic, int partition, long from, long until) {
    static final long FIRST = -1;
    static final long END = Long.MAX_VALUE;

    private static final Pattern TEXT = Pattern.compile("(.+):(\\d{1,9}):(\\d{0,18})-(\\d{0,18})");

    /** Reads {@code SITE:PARTITION:FROM-UNTIL}. The topic may stand for the site, and either offset may be left out. */
    static OffsetRange parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("--offsets is '" + text
                    + "'. Write SITE:PARTITION:FROM-UNTIL, such as north:0:1200-5000 or north:0:1200-.");
        }
        String name = parts.group(1);
        return new OffsetRange(
                name.startsWith(Topics.SAMPLES_PREFIX) ? name : Topics.samples(name),
                Integer.parseInt(parts.group(2)),
                parts.group(3).isEmpty() ? FIRST : Long.parseLong(parts.group(3)),
                parts.group(4).isEmpty() ? END : Long.parseLong(parts.group(4)));
    }

    TopicPartition topicPartition() {
        return new TopicPartition(topic, partition);
    }
}
