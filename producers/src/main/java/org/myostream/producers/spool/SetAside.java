package org.myostream.producers.spool;

import java.io.IOException;
import org.myostream.producers.Destination;
import org.myostream.producers.spool.StoreAndForward.Uplink;
import org.myostream.schemas.SampleBlock;

/** Turns one site's blocks off into another spool, so that a site which Kafka refuses holds up nothing behind it. */
public final class SetAside implements Destination {
    private final String site;
    private final Destination aside;
    private final Destination rest;

    private SetAside(String site, Destination aside, Destination rest) {
        this.site = site;
        this.aside = aside;
        this.rest = rest;
    }

    /** An uplink that gives {@code site} to {@code aside}, which stays the caller's to close. */
    public static Uplink from(Uplink uplink, String site, Destination aside) {
        return () -> new SetAside(site, aside, uplink.connect());
    }

    @Override
    public void accept(SampleBlock block) throws IOException {
        (block.getSite().equals(site) ? aside : rest).accept(block);
    }

    @Override
    public void flush() throws IOException {
        aside.flush();
        rest.flush();
    }

    @Override
    public void close() throws IOException {
        rest.close();
    }
}
