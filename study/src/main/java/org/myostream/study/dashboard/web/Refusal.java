package org.myostream.study.dashboard.web;

/** A request that is answered with this status and message. */
final class Refusal extends RuntimeException {
    final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }
}
