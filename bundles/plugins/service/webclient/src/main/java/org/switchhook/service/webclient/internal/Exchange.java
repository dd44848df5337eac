package org.switchhook.service.webclient.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.eclipse.jetty.client.BytesRequestContent;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.Response;
import org.eclipse.jetty.client.Result;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.web.BodyReader;
import org.switchhook.api.web.WebRequest;
import org.switchhook.api.web.WebResponse;

/** One request and its response, within limits of time and size. */
final class Exchange {
    final CompletableFuture<WebResponse> result = new CompletableFuture<>();
    private final WebRequest asked;
    private final int maxBytes;
    private final @Nullable BodyReader reader;
    private final long deadline;
    private final AtomicInteger counted = new AtomicInteger();
    private int received;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private volatile boolean onKeptConnection;
    private volatile boolean repeated;
    private volatile CompletionStage<?> read = CompletableFuture.completedFuture(true);

    /** @param reader takes the body, which is otherwise kept for the result */
    Exchange(WebRequest asked, int maxBytes, @Nullable BodyReader reader) {
        this.reader = reader;
        this.asked = asked;
        this.maxBytes = maxBytes;
        deadline = System.nanoTime() + asked.timeout().toNanos();
    }

    void send(Connections connections) {
        Request request = connections
                .newRequest(Route.readable(asked.url()))
                .tag(Route.of(asked, !repeated))
                .method(asked.method())
                .headers(headers -> Route.addHeaders(asked, headers))
                .onRequestBegin(begun -> onKeptConnection =
                        begun.getConnection() instanceof Connection connection && connection.getMessagesIn() > 0)
                .onResponseHeaders(response -> hasRoom(
                        response,
                        response.getStatus() == 304
                                ? 0
                                : response.getHeaders().getLongField(HttpHeader.CONTENT_LENGTH)))
                .onResponseContentAsync(this::take);
        if (reader == null) {
            request.timeout(
                    Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime())), TimeUnit.MILLISECONDS);
        } else {
            request.idleTimeout(Math.max(1, asked.timeout().toMillis()), TimeUnit.MILLISECONDS);
        }
        if (repeated) {
            // What ended one kept connection, such as a firewall that forgot it, has likely ended the others.
            request.headers(headers -> headers.put(HttpFields.CONNECTION_CLOSE));
        }
        if (!asked.method().equals("GET")) {
            request.body(new BytesRequestContent(asked.body()));
        }
        var unused = result.whenComplete((response, failure) -> {
            asked.memory().add(-counted.getAndSet(0));
            if (result.isCancelled()) {
                var unusedAbort = request.abort(new CancellationException());
            }
        });
        request.send(outcome -> ended(connections, outcome));
    }

    private void take(Response response, Content.Chunk chunk, Runnable more) {
        if (!hasRoom(response, chunk.remaining())) {
            return;
        }
        byte[] part = BufferUtil.toArray(chunk.getByteBuffer());
        received += part.length;
        if (reader == null) {
            body.writeBytes(part);
            // The buffer doubles as it grows.
            counted.addAndGet(2 * part.length);
            if (!asked.memory().add(2L * part.length)) {
                var unused = response.abort(new IOException("the server is short of memory"));
            }
            more.run();
        } else if (part.length == 0 || !HttpStatus.isSuccess(response.getStatus())) {
            more.run();
        } else {
            read = reader.read(answer(response, part)).whenComplete((taken, failure) -> {
                if (failure == null) {
                    more.run();
                } else {
                    var unused = response.abort(requireNonNullElse(failure.getCause(), failure));
                }
            });
        }
    }

    private WebResponse answer(Response response, byte[] content) {
        Map<String, List<String>> headers = response.getHeaders().stream()
                .collect(Collectors.groupingBy(
                        HttpField::getLowerCaseName, Collectors.mapping(HttpField::getValue, Collectors.toList())));
        return new WebResponse(asked.url(), response.getStatus(), headers, content);
    }

    private boolean hasRoom(Response response, long bytes) {
        if (bytes > maxBytes - received) {
            var unused = response.abort(new IOException("it is larger than the limit of " + maxBytes + " bytes"));
            return false;
        }
        return true;
    }

    private void ended(Connections connections, Result outcome) {
        Response response = outcome.getResponse();
        if (outcome.getResponseFailure() == null && response.getStatus() != 0) {
            var unused = read.whenComplete((taken, failure) -> {
                if (failure == null) {
                    result.complete(answer(response, body.toByteArray()));
                } else {
                    result.completeExceptionally(Faults.of(requireNonNullElse(failure.getCause(), failure)));
                }
            });
        } else if (onKeptConnection
                && !repeated
                && response.getStatus() == 0
                && outcome.getFailure() instanceof IOException) {
            // The server closed an idle connection while the request was on its way (RFC 9112, 9.3.1).
            repeated = true;
            send(connections);
        } else {
            result.completeExceptionally(Faults.of(outcome.getFailure(), asked.timeout()));
        }
    }
}
