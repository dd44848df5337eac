package org.switchhook.api.web;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.switchhook.api.server.MemoryAccount;

/**
 * One HTTP request. A user and a password in the URL are sent as Basic authorization.
 *
 * @param proxy an HTTP proxy as {@code http://HOST:PORT}, or empty text
 * @param allowsLinkLocal whether the host may have a link-local address, at which a cloud keeps its credentials
 * @param memory what the answer counts against while it arrives
 */
@SuppressWarnings("ArrayRecordComponent") // It is sent once, and never compared.
public record WebRequest(
        String method,
        URI url,
        Map<String, String> headers,
        byte[] body,
        Duration timeout,
        String proxy,
        boolean allowsLinkLocal,
        MemoryAccount memory) {
    /** One whose answer counts against nothing. */
    public WebRequest(
            String method,
            URI url,
            Map<String, String> headers,
            byte[] body,
            Duration timeout,
            String proxy,
            boolean allowsLinkLocal) {
        this(method, url, headers, body, timeout, proxy, allowsLinkLocal, MemoryAccount.UNCOUNTED);
    }

    /** The same request for a consumer of the memory budget, such as a call. */
    public WebRequest countedIn(MemoryAccount account) {
        return new WebRequest(method, url, headers, body, timeout, proxy, allowsLinkLocal, account);
    }
}
