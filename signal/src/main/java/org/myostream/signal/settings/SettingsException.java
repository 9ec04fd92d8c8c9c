package org.myostream.signal.settings;

/** A profile that cannot be used. The message names the setting, its value and what is allowed. */
public final class SettingsException extends RuntimeException {
    public SettingsException(String message) {
        super(message);
    }

    public SettingsException(String message, Throwable cause) {
        super(message, cause);
    }
}
