package org.switchhook.api.web;

import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The server's HTTP and WebSocket client, a service of the feature {@code switchhook-web-client}. Any thread may call,
 * and none is blocked. Results come on the client's threads, which must not be blocked either.
 */
@ProviderType
public interface WebClient {
    /**
     * Sends one request, with no redirect followed and no cookie kept. Cancelling the result ends the request. A failure
     * is an {@link java.io.IOException} whose message is fit for the log.
     */
    CompletableFuture<WebResponse> send(WebRequest request, int maxBytes);

    /**
     * The same for a body that is too large for memory, or is used while it arrives. The result then has none. The request's
     * time limit is for each silence of the server.
     */
    CompletableFuture<WebResponse> stream(WebRequest request, int maxBytes, BodyReader reader);

    /** Begins to open a WebSocket. The request's time limit is for the opening only. */
    WebSocket open(WebRequest request, WebSocket.Listener listener);

    /** An empty jar, which shares nothing with any other. */
    CookieJar newCookieJar();
}
