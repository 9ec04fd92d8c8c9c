package org.myostream.job.state;

import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/**
 * What a savepoint records of a {@link Codec}: its class and version. Savepoints name this class and the codecs, so
 * none of them may move or be renamed.
 */
public final class CodecSnapshot<T> implements TypeSerializerSnapshot<T> {
    private @Nullable Codec<T> codec;
    private int version;

    /** For Flink, which then calls {@link #readSnapshot}. */
    public CodecSnapshot() {}

    CodecSnapshot(Codec<T> codec, int version) {
        this.codec = codec;
        this.version = version;
    }

    @Override
    public int getCurrentVersion() {
        return 1;
    }

    @Override
    public void writeSnapshot(DataOutputView out) throws IOException {
        out.writeUTF(codec().getClass().getName());
        out.writeInt(version);
    }

    @Override
    public void readSnapshot(int snapshotVersion, DataInputView in, ClassLoader loader) throws IOException {
        Class<Codec<T>> type = InstantiationUtil.resolveClassByName(in, loader);
        codec = InstantiationUtil.instantiate(type);
        version = in.readInt();
        if (version > codec.version()) {
            throw new IOException("The saved " + codec.type().getSimpleName() + " has version " + version
                    + ", and this release reads up to " + codec.version()
                    + ". Resume with the release that saved it, or a later one.");
        }
    }

    @Override
    public TypeSerializer<T> restoreSerializer() {
        return new CodecSerializer<>(codec(), version);
    }

    @Override
    public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(TypeSerializerSnapshot<T> old) {
        if (!(old instanceof CodecSnapshot<T> saved) || saved.codec().getClass() != codec().getClass()) {
            return TypeSerializerSchemaCompatibility.incompatible();
        }
        return saved.version == version
                ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                : TypeSerializerSchemaCompatibility.compatibleAfterMigration();
    }

    private Codec<T> codec() {
        return Objects.requireNonNull(codec);
    }
}
