package org.myostream.study.dashboard.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.myostream.study.dashboard.live.Piece;

class RepliesTest {
    @Test
    void aMissingSampleIsNull() {
        assertThat(Replies.text(new Piece(2, 1000, "uV", new float[] {0.1f, Float.NaN, Float.POSITIVE_INFINITY})))
                .isEqualTo("{\"start_s\":2.0,\"rate_hz\":1000.0,\"unit\":\"uV\",\"values\":[0.1,null,null]}");
    }
}
