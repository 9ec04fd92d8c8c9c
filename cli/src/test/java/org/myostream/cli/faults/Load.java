package org.myostream.cli.faults;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.Topics;
import org.myostream.schemas.Wire;

/**
 * Kafka records from careless clinics. Each has its key and timestamp already, so that two brokers hold the
 * same records at the same offsets, and even the rows of {@code rejected} can be compared whole.
 */
public final class Load {
    private static final Instant START = Instant.parse("2026-01-05T09:00:00Z");
    private static final Duration BLOCK = Duration.ofMillis(250);

    /** More than the job waits for a missing block. A later hole would be closed by the clock. */
    private static final int BLOCKS_AFTER_A_HOLE = 16;

    private final Random random;

    /** Recent, because a restarted broker forgets a producer whose records look a day old, and stores its retry twice. */
    private final long sentAtMs = System.currentTimeMillis();

    private Load(long seed) {
        random = new Random(seed);
    }

    /** Each round plays a session of every kind side by side, on a day of its own. */
    public static List<ProducerRecord<byte[], byte[]>> of(long seed, int rounds) throws IOException {
        Load load = new Load(seed);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            records.addAll(load.round(round, 1));
        }
        return records;
    }

    /** One round of shorter sessions, to be kept in the repository. */
    public static List<ProducerRecord<byte[], byte[]>> small() throws IOException {
        return new Load(1).round(0, 0.25);
    }

    private record Placed(double progress, SampleBlock block) {}

    private List<ProducerRecord<byte[], byte[]>> round(int round, double length) throws IOException {
        Instant start = START.plus(Duration.ofDays(round));
        List<Placed> placed = new ArrayList<>();
        List<String> north = List.of("north");
        List<String> south = List.of("south");
        List<Simulation> simulations = List.of(
                Simulation.of(Scenario.TIRING_HOLD).sites(north),
                Simulation.of(Scenario.SQUAT_INJURED).sites(south).seconds(120 * length),
                Simulation.of(Scenario.THRESHOLD_INJURED).sites(north).seconds(120 * length),
                Simulation.of(Scenario.GAIT).sites(north).seconds(60 * length),
                Simulation.of(Scenario.GRASP).sites(south).repeats(1).seconds(6 * length),
                Simulation.of(Scenario.ANKLE_REHAB).sites(south).repeats(1).seconds(32 * length));
        for (Simulation simulation : simulations) {
            List<SampleBlock> blocks = new ArrayList<>();
            simulation
                    .study("study-" + round)
                    .seed(random.nextLong())
                    .start(start)
                    .blockLength(BLOCK);
            simulation.play(blocks::add);
            mistreat(blocks);
            for (int i = 0; i < blocks.size(); i++) {
                placed.add(new Placed((double) i / blocks.size(), blocks.get(i)));
            }
        }
        placed.sort(Comparator.comparingDouble(Placed::progress));
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (Placed next : placed) {
            if (next.block() != null) {
                send(next.block(), sentAtMs + records.size(), records);
            }
        }
        return records;
    }

    /** Loses, swaps and spoils blocks. A lost one becomes null. */
    private void mistreat(List<SampleBlock> blocks) {
        Map<ChannelKey, List<Integer>> channels = new LinkedHashMap<>();
        for (int i = 0; i < blocks.size(); i++) {
            channels.computeIfAbsent(ChannelKey.of(blocks.get(i)), key -> new ArrayList<>())
                    .add(i);
        }
        for (List<Integer> places : channels.values()) {
            for (int i = 1; i < places.size() - BLOCKS_AFTER_A_HOLE; i += 2) {
                int place = places.get(i);
                int dice = random.nextInt(200);
                if (dice == 0) {
                    blocks.set(place, null);
                } else if (dice == 1) {
                    float[] samples = Samples.unpack(blocks.get(place));
                    Arrays.fill(samples, 0, samples.length / 2, Float.NaN);
                    blocks.get(place).setSamples(Samples.pack(samples, 0, samples.length));
                } else if (dice < 12) {
                    Collections.swap(blocks, place, places.get(i + 1));
                }
            }
        }
    }

    /** Adds the block, and now and then a repeat of it or a piece of garbage. */
    private void send(SampleBlock block, long timestamp, List<ProducerRecord<byte[], byte[]>> records) {
        String topic = Topics.samples(block.getSite());
        byte[] key = SessionKey.of(block).kafkaKey();
        byte[] value = Wire.BLOCKS.encode(block);
        records.add(new ProducerRecord<>(topic, null, timestamp, key, value));
        int dice = random.nextInt(100);
        if (dice < 2) {
            records.add(new ProducerRecord<>(topic, null, timestamp, key, value));
        } else if (dice == 2) {
            byte[] cutShort = Arrays.copyOf(value, random.nextInt(value.length));
            records.add(new ProducerRecord<>(topic, null, timestamp, key, cutShort));
        }
    }
}
