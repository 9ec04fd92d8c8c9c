package org.myostream.producers.device;

import java.io.IOException;

/**
 * The way from bytes to rows. Times are seconds on any steady clock.
 *
 * @param first what the decoder speaks to: the device's clock if it has one, which passes rows on to {@code arrivals}
 */
record Decoding(Decoder decoder, Rows first, ArrivalClock arrivals) {
    void received(byte[] bytes, double seconds) throws IOException {
        decoder.feed(bytes);
        arrivals.arrived(seconds);
    }

    void waited(double seconds) throws IOException {
        arrivals.waited(seconds);
    }

    void disconnected() throws IOException {
        decoder.cut();
        first.restarted();
    }

    void end() throws IOException {
        decoder.cut();
        first.end();
    }
}
