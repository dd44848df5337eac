package org.switchhook.api.call;

import java.time.Duration;

/**
 * How an operation of the line ended.
 *
 * @param detail the terminating key of a collection, or the reason for a failure; else empty
 * @param position how much audio was played or recorded
 */
public record Outcome(Status status, String detail, Duration position) {
    /** The ways to end. Later releases may add to them. */
    public enum Status {
        COMPLETE,
        /** A terminating key ended a collection. */
        TERMINATED,
        TIMEOUT,
        /** {@link Line#stop()} was called. */
        STOPPED,
        /** The line was released before or during the operation. */
        HUNG_UP,
        /** No file could be played, or the recording could not be written. */
        NO_FILES,
        /** A file name was refused. */
        INVALID_PATH,
        /** A voice, prefix or encoding was refused. */
        INVALID_AUDIO
    }

    /** An outcome with no detail and no audio. */
    public static Outcome of(Status status) {
        return new Outcome(status, "", Duration.ZERO);
    }
}
