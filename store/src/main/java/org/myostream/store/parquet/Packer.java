package org.myostream.store.parquet;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;

/**
 * Compresses pages with zstd, tuned for samples. A 16-bit converter gives few distinct floats, so nearly every sample is a
 * four-byte repeat of an earlier one. Most of zstd's levels look only for longer repeats, or are far slower.
 */
final class Packer {
    /** Java cannot collect garbage while zstd holds an array, so it gets a few milliseconds of work at a time. */
    private static final int SLICE_BYTES = 64 << 10;

    /**
     * Whole numbers pack to less than the first share, and noise to more than the second. Scaled ones lie between, and
     * only they gain from the thorough search, which takes five times as long.
     */
    private static final double PACKED_WELL = 0.45;

    private static final double HOPELESS = 0.8;

    private static final Search QUICK = new Search(4, 4, 3);
    private static final Search THOROUGH = new Search(7, 3, 1);

    private final Pace pace;

    Packer(Pace pace) {
        this.pace = pace;
    }

    /** In zstd's terms. Strategy 4 is {@code lazy}, and 7 is {@code btopt}. */
    private record Search(int strategy, int minMatch, int searchLog) {}

    /** An error would end the thread that compacts, and would not say what to do. */
    static void loadZstd() throws IOException {
        try {
            Native.load();
        } catch (LinkageError e) {
            throw new IOException(
                    "zstd cannot be loaded from the temporary folder. Name one that may be written to and run from, with"
                            + " -Djava.io.tmpdir in JAVA_OPTS.",
                    e);
        }
    }

    BytesInput pack(BytesInput page) throws IOException {
        loadZstd();
        ByteArrayOutputStream joined = new ByteArrayOutputStream((int) page.size());
        page.writeAllTo(joined);
        byte[] plain = joined.toByteArray();
        BytesInput quick = pack(plain, QUICK);
        if (quick.size() < PACKED_WELL * plain.length || quick.size() > HOPELESS * plain.length) {
            return quick;
        }
        BytesInput thorough = pack(plain, THOROUGH);
        return thorough.size() < quick.size() ? thorough : quick;
    }

    private BytesInput pack(byte[] plain, Search search) throws IOException {
        // zstd clears its tables for each page, so a small page gets small ones.
        int sizeLog = Math.max(10, Integer.SIZE - Integer.numberOfLeadingZeros(plain.length));
        ByteArrayOutputStream packed = new ByteArrayOutputStream(plain.length / 2);
        try (ZstdOutputStreamNoFinalizer zstd = new ZstdOutputStreamNoFinalizer(packed)) {
            zstd.setChecksum(true)
                    .setStrategy(search.strategy)
                    .setMinMatch(search.minMatch)
                    .setSearchLog(search.searchLog)
                    .setTargetLength(8)
                    .setWindowLog(Math.min(sizeLog, 21))
                    .setHashLog(Math.min(sizeLog, 18))
                    .setChainLog(Math.min(sizeLog, 18));
            for (int from = 0; from < plain.length; from += SLICE_BYTES) {
                zstd.write(plain, from, Math.min(SLICE_BYTES, plain.length - from));
                pace.step();
            }
        }
        return BytesInput.from(packed);
    }
}
