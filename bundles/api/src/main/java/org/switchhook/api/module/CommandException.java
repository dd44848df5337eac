package org.switchhook.api.module;

/** A command failed: the script gets the error that the message names, such as {@code no-files}. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String error;

    /** The error is the word that the script finds in {@code %script.error}. */
    public CommandException(String error) {
        super(error, null, false, false);
        this.error = error;
    }

    /** What {@code %script.error} becomes. */
    public String error() {
        return error;
    }
}
