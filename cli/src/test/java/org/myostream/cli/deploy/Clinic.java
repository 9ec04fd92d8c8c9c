package org.myostream.cli.deploy;

import java.time.Instant;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.myostream.producers.kafka.KafkaSettings;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.SimulatedSession;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Unit;
import org.myostream.schemas.Wire;

/** A clinic's own producer, which checks nothing. */
record Clinic(KafkaSettings settings) {
    /** 80,000 samples that raise a fatigue event. */
    static float[] tiringHold() {
        SimulatedSession session = Simulation.of(Scenario.TIRING_HOLD)
                .seed(1)
                .rateHz(1000)
                .seconds(80)
                .sessions()
                .get(0);
        return session.samples(session.muscles().get(0));
    }

    /** A whole session of one block. */
    static SampleBlock block(String study, String site, String subject, float[] samples) {
        return SampleBlock.newBuilder()
                .setStudy(study)
                .setSite(site)
                .setSubject(subject)
                .setSession("first")
                .setMuscle("biceps")
                .setRateHz(1000)
                .setUnit(Unit.uV)
                .setSessionStart(Instant.now())
                .setFirstSample(0)
                .setLast(true)
                .setSamples(Samples.pack(samples, 0, samples.length))
                .build();
    }

    void send(String topic, SampleBlock block) throws ExecutionException, InterruptedException {
        send(topic, Wire.BLOCKS.encode(block));
    }

    void send(String topic, byte[] value) throws ExecutionException, InterruptedException {
        Properties client = settings.properties();
        try (var producer = new KafkaProducer<>(client, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(topic, value)).get();
        }
    }
}
