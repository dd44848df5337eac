package org.switchhook.api.driver;

import org.switchhook.api.call.Cause;

/** A call cannot be taken. */
public final class CallRefusedException extends Exception {
    private static final long serialVersionUID = 1L;

    private final Cause reason;

    /** The driver tells the caller the reason; the message is for the operator. */
    public CallRefusedException(Cause reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    /** For a call that is refused because a plug-in threw. */
    public CallRefusedException(String message, Throwable fault) {
        super(message, fault, false, false);
        this.reason = Cause.FAILURE;
    }

    /** What to tell the caller. */
    public Cause reason() {
        return reason;
    }
}
