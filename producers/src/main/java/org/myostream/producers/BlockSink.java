package org.myostream.producers;

import java.io.IOException;
import org.myostream.schemas.SampleBlock;

/** Takes blocks: Kafka, the spool, or the analyser itself. The sink may keep the block. */
@FunctionalInterface
public interface BlockSink {
    void accept(SampleBlock block) throws IOException;
}
