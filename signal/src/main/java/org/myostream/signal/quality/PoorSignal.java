package org.myostream.signal.quality;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.myostream.signal.finding.Alert;
import org.myostream.signal.finding.Evidence;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Quality;
import org.myostream.signal.finding.Quality.Flag;
import org.myostream.signal.state.Packed;

/**
 * Reports a fault once it has lasted, and again only after the signal has been sound for as long.
 *
 * <p>Faulty windows fill a store of seconds and sound ones drain it, so a fault that comes and goes is reported too.
 * Weak noise or hum is what a resting muscle looks like, and is no fault.
 */
final class PoorSignal {
    private static final List<Flag> FLAGS = List.of(Flag.values());

    /** Before any effort, noise or hum may be a muscle at rest, so they are given this many times as long. */
    private static final double NOISE_PATIENCE = 4;

    private static final double HUM_PATIENCE = 2;

    /** Rest proves little, so it drains this many times slower: clipping in every contraction adds up. */
    private static final double REST_SLOWNESS = 8;

    private final double lastingS;
    private final double hopS;
    private final double[] secondsByFlag = new double[FLAGS.size()];
    private double faultyS;
    private boolean reported;

    PoorSignal(double lastingS, double hopS) {
        this.lastingS = lastingS;
        this.hopS = hopS;
    }

    void accept(Quality quality, boolean loud, boolean effortSeen, long at, Consumer<Finding> out) {
        boolean certain = quality.has(Flag.FLAT) || quality.has(Flag.CLIPPED) || quality.has(Flag.AFTER_GAP);
        if (certain || (loud && !quality.good())) {
            double patience = quality.has(Flag.MAINS) ? HUM_PATIENCE : NOISE_PATIENCE;
            faultyS = Math.min(lastingS, faultyS + (certain || effortSeen ? hopS : hopS / patience));
            secondsByFlag[Integer.numberOfTrailingZeros(quality.flags())] += hopS;
            if (faultyS == lastingS && !reported) {
                reported = true;
                out.accept(alert(at));
            }
        } else if (faultyS > 0) {
            faultyS = Math.max(0, faultyS - (loud ? hopS : hopS / REST_SLOWNESS));
            if (faultyS == 0) {
                reported = false;
                Arrays.fill(secondsByFlag, 0);
            }
        }
    }

    private Alert alert(long at) {
        Flag cause = FLAGS.stream()
                .max(Comparator.comparingDouble(flag -> secondsByFlag[FLAGS.indexOf(flag)]))
                .orElseThrow();
        String message = advice(cause) + " Fatigue cannot be judged until then.";
        return new Alert(Alert.Kind.POOR_SIGNAL, Alert.Level.WARNING, at, message, cause.label(), Evidence.NONE);
    }

    private static String advice(Flag cause) {
        return switch (cause) {
            case FLAT ->
                "The signal is flat. Check that the electrodes are on, the lead is in and the sensor has power.";
            case MAINS ->
                "Mains hum drowns the signal. Check the reference electrode and skin contact, and move power cables away.";
            case CLIPPED -> "The signal hits the limits of the amplifier. Lower the gain, and check skin contact.";
            case MOVEMENT -> "Movement disturbs the signal. Check that the electrodes stick, and tape the leads down.";
            case NOISE -> "The signal is only noise. Check that the electrodes are on the skin, over the muscle.";
            case AFTER_GAP -> "Samples keep being lost. Check the sensor's battery and its radio link or cable.";
        };
    }

    void save(DataOutput out) throws IOException {
        Packed.write(out, secondsByFlag, secondsByFlag.length);
        out.writeDouble(faultyS);
        out.writeBoolean(reported);
    }

    void load(DataInput in) throws IOException {
        Packed.read(in, secondsByFlag, secondsByFlag.length);
        faultyS = in.readDouble();
        reported = in.readBoolean();
    }
}
