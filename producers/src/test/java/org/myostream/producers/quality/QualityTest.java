package org.myostream.producers.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.myostream.producers.Channel.Range;

class QualityTest {
    /** Noise of RMS 10 on an offset, with a tone. */
    private static float[] signal(long seed, double rateHz, double seconds, double toneHz, double amplitude) {
        Random random = new Random(seed);
        float[] samples = new float[(int) (rateHz * seconds)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float)
                    (2048 + 10 * random.nextGaussian() + amplitude * Math.sin(2 * Math.PI * toneHz * i / rateHz));
        }
        return samples;
    }

    private static double mainsHz(float[] samples, double rateHz) {
        Mains mains = new Mains();
        mains.add(samples, samples.length, rateHz);
        return mains.hz();
    }

    @ParameterizedTest
    @CsvSource({"1000, 50, 50", "1259.26, 60, 60", "250, 49.8, 50", "2000, 60.2, 60", "1000, 55, 0", "1000, 100, 0"})
    void humWeakerThanTheSignalIsFound(double rateHz, double toneHz, double expectedHz) {
        assertThat(mainsHz(signal(1, rateHz, 6, toneHz, 10), rateHz)).isEqualTo(expectedHz);
    }

    @Test
    void noiseAloneGetsNoNotch() {
        for (int seed = 0; seed < 300; seed++) {
            assertThat(mainsHz(signal(seed, 500, 1 + seed % 5, 50, 0), 500))
                    .as("seed %d", seed)
                    .isZero();
        }
    }

    @Test
    void theMeterMeasuresEachFault() {
        QualityMeter meter = new QualityMeter(1000, null);
        for (float sample : signal(1, 1000, 9, 60, 20)) {
            meter.add(sample);
        }
        meter.skip(1000);

        Quality quality = meter.read();

        // The tone's power is 20^2 / 2 = 200 and the noise's is 100.
        assertThat(quality.rms()).isCloseTo(Math.sqrt(300), within(0.3));
        assertThat(quality.humShare()).isCloseTo(2 / 3.0, within(0.02));
        assertThat(quality.verdict()).startsWith("missing 10%, hum 6");
    }

    @Test
    void clippingIsSeenWithOrWithoutAKnownRange() {
        for (Range range : new Range[] {new Range(0, 2053), null}) {
            QualityMeter meter = new QualityMeter(1000, range);
            for (float sample : signal(1, 1000, 3, 7, 20)) {
                meter.add(Math.min(sample, 2053));
            }
            assertThat(meter.read().verdict()).startsWith("clipped");
        }
    }
}
