package org.switchhook.api.call;

/** What a line is doing. Later releases may add states. */
public enum LineState {
    /** Offered and not answered. */
    RING,
    ANSWER,
    /** Answered, with the script between two operations. */
    RUN,
    SLEEP,
    PLAY,
    TONE,
    COLLECT,
    RECORD,
    /** Released; the script may still be finishing. */
    HANGUP
}
