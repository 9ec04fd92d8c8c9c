package org.myostream.producers.table;

import org.jspecify.annotations.Nullable;
import org.myostream.producers.Channel.Range;
import org.myostream.producers.recording.Trace;
import org.myostream.producers.recording.Vocabulary;

/** What is known of a column so far. Its heading, then the vendor's header, then its values fill it in. */
final class Column {
    final int index;
    String name = "";
    String unit = "";
    double rateHz = Double.NaN;

    @Nullable
    Range range;

    @Nullable
    String notEmg;

    /** Whether its cells are clock times. */
    boolean clockTimes;

    /** The column that places this one's samples in time. */
    @Nullable
    Column clock;

    /** If this column is a clock: how to read it. */
    Clock.@Nullable Source ticks;

    Column(int index) {
        this.index = index;
    }

    /** Sets the name and unit, and judges the column by them. */
    void describe(String name, String unit) {
        this.name = name;
        this.unit = unit;
        notEmg = Vocabulary.notEmg(name, unit);
    }

    boolean isTime() {
        return Vocabulary.TIME.equals(notEmg);
    }

    String title() {
        return name.isEmpty() ? (isTime() ? "column " : "ch") + (index + 1) : name;
    }

    Trace trace() {
        return new Trace(index + 1, title(), unit, rateHz, range, notEmg);
    }
}
