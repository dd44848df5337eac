package org.switchhook.api.call;

/** Why a call was refused or ended. Later releases may add causes. */
public enum Cause {
    NORMAL,
    /** The caller gave up before the answer. */
    CANCELLED,
    BUSY,
    DECLINED,
    /** No script or route has that name. */
    NOT_FOUND,
    /** The server is starting, stopping or full. */
    UNAVAILABLE,
    /** The two ends have no codec in common. */
    INCOMPATIBLE,
    /** The peer stopped responding. */
    TIMEOUT,
    /** A plug-in or the server failed. */
    FAILURE
}
