package org.myostream.signal.fatigue;

import static org.myostream.signal.analysis.TestSignals.only;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jtransforms.fft.DoubleFFT_1D;
import org.myostream.signal.analysis.TestSignals;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Trends;
import org.myostream.signal.finding.Window;
import org.myostream.signal.profile.Profile;

/** Holds to exhaustion and recordings that should raise no alert, as graded windows on which a rule can be tried. */
final class Corpus {
    static final int NOBODY = -1;
    private static final double HOLD_HZ = 2000;
    private static final double LEAD_S = 5;

    private final List<Case> cases = new ArrayList<>();

    /** A control has no {@code onS} and {@code offS}. */
    record Case(String name, int person, double rateHz, List<Window> windows, double onS, double offS) {
        boolean hold() {
            return !Double.isNaN(onS);
        }
    }

    record Outcome(Case of, double alertS) {
        boolean caught() {
            return alertS > of.onS() && alertS <= of.offS() - LEAD_S;
        }

        boolean falseAlarm() {
            return !of.hold() && !Double.isNaN(alertS);
        }

        double position() {
            return (alertS - of.onS()) / (of.offS() - of.onS());
        }
    }

    Corpus() throws IOException {
        List<String> rows = Files.readAllLines(Recordings.file("holds.csv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",");
            // Ids 1 and 2 are one person's two arms, and so on.
            int person = (Integer.parseInt(cells[0].substring(1, 4)) + 1) / 2;
            double onS = Double.parseDouble(cells[1]);
            double offS = Double.parseDouble(cells[2]);
            float[] x = Recordings.column(Recordings.file("holds/" + cells[0] + ".csv.gz"), 0);
            cases.add(new Case(cells[0], person, HOLD_HZ, windows(x, HOLD_HZ), onS, offS));
            control("backwards " + cells[0], person, HOLD_HZ, backwards(x));
            control("steady " + cells[0], person, HOLD_HZ, withoutDrift(x, onS, offS, new Random(cases.size())));
        }
        try (Stream<Path> files = Files.list(Recordings.file("exercises"))) {
            for (Path file : files.sorted().toList()) {
                for (int column = 0; column < 4; column++) {
                    control(file.getFileName() + " " + column, NOBODY, 1000, Recordings.column(file, column));
                }
            }
        }
    }

    List<Outcome> judge(Map<String, String> settings) {
        FatigueSettings fatigue = new Profile("candidate", settings).fatigue();
        return cases.stream()
                .map(each -> new Outcome(each, firstAlertS(each, fatigue)))
                .toList();
    }

    private static double firstAlertS(Case recording, FatigueSettings settings) {
        double rateHz = recording.rateHz();
        FatigueStage stage = new FatigueStage(new SlideRule(settings, rateHz, 0.25), rateHz, 0.25);
        List<Finding> found = new ArrayList<>();
        recording.windows().forEach(window -> stage.onWindow(window, found::add));
        stage.finish(0, found::add);
        return only(Trends.class, found).get(0).timeToFatigueS();
    }

    private void control(String name, int person, double rateHz, float[] x) {
        cases.add(new Case(name, person, rateHz, windows(x, rateHz), Double.NaN, Double.NaN));
    }

    private static List<Window> windows(float[] x, double rateHz) {
        return only(Window.class, TestSignals.analyse(Emg.DEFAULT, ChannelSpec.raw(rateHz, 0), x));
    }

    private static float[] backwards(float[] x) {
        float[] reversed = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            reversed[i] = x[x.length - 1 - i];
        }
        return reversed;
    }

    /** The hold's mean spectrum with random phases, under the hold's own amplitude. */
    private static float[] withoutDrift(float[] x, double onS, double offS, Random random) {
        int from = (int) (onS * HOLD_HZ);
        int length = Math.min(x.length, (int) (offS * HOLD_HZ)) - from;
        double[] noise = new double[Integer.highestOneBit(2 * length - 1)];
        double mean = IntStream.range(0, length).mapToDouble(i -> x[from + i]).sum() / length;
        double[] energyBefore = new double[length + 1];
        for (int i = 0; i < length; i++) {
            noise[i] = x[from + i] - mean;
            energyBefore[i + 1] = energyBefore[i] + noise[i] * noise[i];
        }
        DoubleFFT_1D fft = new DoubleFFT_1D(noise.length);
        fft.realForward(noise);
        for (int i = 2; i < noise.length; i += 2) {
            double size = Math.sqrt(noise[i] * noise[i] + noise[i + 1] * noise[i + 1]);
            double phase = 2 * Math.PI * random.nextDouble();
            noise[i] = size * FastMath.cos(phase);
            noise[i + 1] = size * FastMath.sin(phase);
        }
        fft.realInverse(noise, true);
        double noisePower = energyBefore[length] / noise.length;
        float[] copy = x.clone();
        int half = (int) HOLD_HZ / 2;
        for (int i = 0; i < length; i++) {
            double power = (energyBefore[Math.min(length, i + half)] - energyBefore[Math.max(0, i - half)]) / HOLD_HZ;
            copy[from + i] = (float) (noise[i] * Math.sqrt(power / noisePower));
        }
        return copy;
    }
}
