package org.switchhook.api.http;

/** Who may call a route, and as whom a request came. Later releases may add to these. */
public enum Access {
    /** Anybody. */
    OPEN,
    /** Whoever passes the route's {@linkplain WebRoute#forCredentials own check}, which the administrator does not. */
    OWN_CREDENTIALS,
    /** A user whom a driver's {@code Directory} knows, or the administrator. */
    USER,
    /** The holder of {@code etc/dial.token}, or the administrator. */
    DIALER,
    /** The holder of {@code etc/admin.token}. */
    ADMINISTRATOR
}
