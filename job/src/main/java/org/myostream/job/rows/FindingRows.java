package org.myostream.job.rows;

import static org.myostream.job.rows.Values.orNull;

import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.schemas.GapRow;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.WindowRow;
import org.myostream.signal.feature.TimeFeatures;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Gap;
import org.myostream.signal.finding.Window;
import org.myostream.signal.spectrum.SpectralFeatures;

/** Gives each finding of an open channel its row. */
public record FindingRows(SampleBlock channel, Consumer<SpecificRecord> out) implements Consumer<Finding> {
    @Override
    public void accept(Finding finding) {
        if (finding instanceof Window window) {
            out.accept(row(window));
        } else if (finding instanceof Gap gap) {
            out.accept(row(gap));
        } else {
            throw new IllegalArgumentException("No table holds " + finding);
        }
    }

    private WindowRow row(Window window) {
        TimeFeatures time = window.features().time();
        SpectralFeatures spectrum = window.features().spectrum();
        WindowRow row = ChannelRows.keyed(new WindowRow(), channel);
        row.setStartS(seconds(window.start()));
        row.setEndS(seconds(window.end()));
        row.setRms(time.rms());
        row.setMav(time.mav());
        row.setIemg(time.iemg());
        row.setWl(time.wl());
        row.setZc(time.zc());
        row.setSsc(time.ssc());
        row.setWamp(time.wamp());
        row.setVariance(orNull(time.variance()));
        row.setStd(orNull(time.std()));
        row.setSkewness(orNull(time.skewness()));
        row.setKurtosis(orNull(time.kurtosis()));
        row.setEnergy(time.energy());
        row.setMnfHz(orNull(spectrum.mnfHz()));
        row.setMdfHz(orNull(spectrum.mdfHz()));
        row.setLogFinsm5(orNull(spectrum.logFinsm5()));
        row.setWaveletEntropy(orNull(window.features().waveletEntropy()));
        row.setQuality("good");
        return row;
    }

    private GapRow row(Gap gap) {
        GapRow row = ChannelRows.keyed(new GapRow(), channel);
        row.setStartS(seconds(gap.start()));
        row.setEndS(seconds(gap.end()));
        row.setSamples(gap.end() - gap.start());
        return row;
    }

    private double seconds(long index) {
        return (double) index / channel.getRateHz();
    }
}
