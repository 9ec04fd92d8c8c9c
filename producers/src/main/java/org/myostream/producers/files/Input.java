package org.myostream.producers.files;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.myostream.producers.BlockSink;
import org.myostream.producers.recording.Cursor;
import org.myostream.producers.recording.Recording;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.SessionKey;

/** One session of one file, named and ready to be read. Different inputs may be read on different threads. */
public final class Input {
    private final Plan plan;
    private final Listener listener;

    /** Hears what happens while an input is read. */
    public interface Listener {
        void note(Path file, String sentence);

        /** The share of the input read so far, from 0 to 1. */
        void progress(Input input, double fraction);
    }

    Input(Plan plan, Listener listener) {
        this.plan = plan;
        this.listener = listener;
    }

    public Path file() {
        return plan.file();
    }

    public SessionKey session() {
        return plan.session();
    }

    /** What the file says. Its {@code part()} names a trial, such as {@code cyl-01}. */
    public Recording recording() {
        return plan.recording();
    }

    public List<String> muscles() {
        return plan.lanes().stream().map(Plan.Lane::muscle).toList();
    }

    /**
     * Sends all channels' blocks in order of time, ending with each channel's last block.
     *
     * @throws BadInputException if the file turns out to be damaged; no last block has then been sent
     */
    public void stream(Duration blockLength, BlockSink sink) throws IOException {
        plan.notes().forEach(note -> listener.note(file(), note));
        try {
            double mainsHz = plan.mainsHz() != null ? plan.mainsHz() : Opening.mainsHz(plan);
            BlockCutter cutter = new BlockCutter(plan, mainsHz, blockLength, sink);
            try (Cursor cursor = plan.open(cutter)) {
                while (cursor.advance()) {
                    cutter.release();
                    listener.progress(this, cursor.fraction());
                }
                cutter.finish();
                cursor.notes().forEach(note -> listener.note(file(), note));
                cutter.notes().forEach(note -> listener.note(file(), note));
            }
        } finally {
            listener.progress(this, 1);
        }
    }
}
