package org.myostream.producers.c3d;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The three number formats of C3D. */
enum Processor {
    INTEL,
    DEC,
    MIPS;

    static Processor of(int code) {
        return switch (code) {
            case 84 -> INTEL;
            case 85 -> DEC;
            case 86 -> MIPS;
            default -> throw C3dFile.damaged("its processor type is " + code);
        };
    }

    ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(this == MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** A DEC float is an IEEE float with its two words swapped and an exponent that is 2 too high. */
    double real(ByteBuffer bytes, int at) {
        return this == DEC ? Float.intBitsToFloat(Integer.rotateLeft(bytes.getInt(at), 16)) / 4.0 : bytes.getFloat(at);
    }
}
