package org.myostream.schemas;

/** Input or usage that a person must correct. The message names the cause and the cure; commands exit with 2. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
