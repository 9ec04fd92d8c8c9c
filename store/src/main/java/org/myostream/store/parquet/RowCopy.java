package org.myostream.store.parquet;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Table;
import org.myostream.store.files.StoredFile;

/**
 * Copies the rows of some files into one, in bounded memory. A row group that is packed already and loses no row is
 * copied as it is, so a row is compressed once however often its file is merged.
 */
public final class RowCopy {
    /** How many bytes of rows are gathered, to bring each channel's blocks together. */
    private static final long GATHERED_BYTES = 32 << 20;

    private static final int BLOCK_OVERHEAD_BYTES = 200;

    private final RowWriter writer;
    private final boolean packing;
    private final Map<ChannelKey, List<SampleBlock>> gathered = new LinkedHashMap<>();
    private long gatheredBytes;

    private RowCopy(RowWriter writer, boolean packing) {
        this.writer = writer;
        this.packing = packing;
    }

    /**
     * Keeps the rows that pass, in the order of the files, and closes the stream. Packing brings the blocks of a channel
     * together, since they share their values, and keeps their order.
     *
     * @param packing false to leave the file uncompressed
     */
    public static void write(
            Table table,
            List<StoredFile> files,
            Predicate<SpecificRecord> keep,
            boolean packing,
            Pace pace,
            OutputStream out)
            throws IOException {
        RowCopy copy = new RowCopy(new RowWriter(table, out, packing ? new Packer(pace) : null), packing);
        for (StoredFile file : files) {
            try (RowReader reader = RowReader.open(table, file, column -> true)) {
                for (int group = 0; group < reader.groups(); group++) {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new InterruptedIOException("Interrupted while rewriting " + file + ".");
                    }
                    copy.add(reader, group, keep);
                    pace.step();
                }
            }
        }
        copy.writeGathered();
        copy.writer.close();
    }

    private void add(RowReader reader, int group, Predicate<SpecificRecord> keep) throws IOException {
        if (packing && writer.canAppend(reader, group) && keepsAll(reader, group, keep)) {
            writeGathered();
            writer.append(reader, group);
            return;
        }
        reader.read(group, row -> {
            if (packing && row instanceof SampleBlock block) {
                gather(block, keep.test(block));
            } else if (keep.test(row)) {
                writer.write(row);
            }
        });
    }

    /** Reading the rows also finds damage, which must not be copied into a file with sound ones. */
    private static boolean keepsAll(RowReader reader, int group, Predicate<SpecificRecord> keep) throws IOException {
        boolean[] all = {true};
        reader.read(group, row -> all[0] &= keep.test(row));
        return all[0];
    }

    /** A block that is dropped counts too, since the others keep their whole row group in memory. */
    private void gather(SampleBlock block, boolean kept) throws IOException {
        if (kept) {
            gathered.computeIfAbsent(ChannelKey.of(block), first -> new ArrayList<>())
                    .add(block);
        }
        gatheredBytes += block.getSamples().remaining() + BLOCK_OVERHEAD_BYTES;
        if (gatheredBytes > GATHERED_BYTES) {
            writeGathered();
        }
    }

    private void writeGathered() throws IOException {
        for (List<SampleBlock> channel : gathered.values()) {
            for (SampleBlock block : channel) {
                writer.write(block);
            }
        }
        gathered.clear();
        gatheredBytes = 0;
    }
}
