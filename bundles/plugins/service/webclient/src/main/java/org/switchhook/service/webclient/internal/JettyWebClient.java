package org.switchhook.service.webclient.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.web.BodyReader;
import org.switchhook.api.web.CookieJar;
import org.switchhook.api.web.WebClient;
import org.switchhook.api.web.WebRequest;
import org.switchhook.api.web.WebResponse;
import org.switchhook.api.web.WebSocket;

/** Starts Jetty at the first request, so that a server or a command that makes none pays nothing for it. */
@Component(immediate = true)
public final class JettyWebClient implements WebClient {
    private static final Lane LOOKUPS = new Lane("web-lookup", 32, Integer.MAX_VALUE, Duration.ZERO);

    private final Executor lookups;
    private final Connections.Resolver resolver;
    private @Nullable CompletableFuture<Connections> started;

    @Activate
    public JettyWebClient(@Reference Lanes lanes) {
        this(lanes, InetAddress::getAllByName);
    }

    JettyWebClient(Lanes lanes, Connections.Resolver resolver) {
        this.resolver = resolver;
        lookups = lanes.executor(LOOKUPS);
    }

    @Override
    public CompletableFuture<WebResponse> send(WebRequest request, int maxBytes) {
        return begin(new Exchange(request, maxBytes, null));
    }

    @Override
    public CompletableFuture<WebResponse> stream(WebRequest request, int maxBytes, BodyReader reader) {
        return begin(new Exchange(request, maxBytes, reader));
    }

    private CompletableFuture<WebResponse> begin(Exchange exchange) {
        begin(exchange::send, exchange.result);
        return exchange.result;
    }

    @Override
    public WebSocket open(WebRequest request, WebSocket.Listener listener) {
        TextSocket socket = new TextSocket(listener, request.memory());
        begin(connections -> socket.connect(connections, request), socket.opened());
        return socket;
    }

    @Override
    public CookieJar newCookieJar() {
        return new Cookies();
    }

    @Deactivate
    public synchronized void close() {
        if (started != null) {
            var unused = started.thenAccept(Connections::shutDown);
        }
        started = CompletableFuture.failedFuture(new IOException("the web client has stopped"));
    }

    /** Jetty is entered from its own threads only, so that it keeps nothing of a caller's stack or class loader. */
    private synchronized void begin(Consumer<Connections> work, CompletableFuture<?> result) {
        if (started == null) {
            started = CompletableFuture.supplyAsync(() -> Connections.started(resolver, lookups), lookups);
        }
        var unused = started.thenCompose(connections ->
                        CompletableFuture.runAsync(() -> work.accept(connections), connections.getExecutor()))
                .exceptionally(failure -> {
                    result.completeExceptionally(Faults.of(failure.getCause() == null ? failure : failure.getCause()));
                    return null;
                });
    }
}
