package org.switchhook.core.operations;

import static org.switchhook.core.operations.CallMessages.GSON;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.server.Server;

/** Asks the other nodes about their calls. No list of calls is stored, so none can be out of date. The methods block. */
final class RemoteCalls {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteCalls.class);
    private static final Duration SURVEY_LIMIT = Duration.ofSeconds(3);
    private static final Duration USUAL_LIMIT = Duration.ofSeconds(15);

    /** These last as long as a far end takes, which the call's own node limits to three minutes. */
    private static final List<String> SLOW = List.of("transfer", "hold", "resume", "dropHeld");

    private static final Duration SLOW_LIMIT = Duration.ofSeconds(190);

    private final Server server;

    RemoteCalls(Server server) {
        this.server = server;
    }

    String ownName() {
        return server.setting("server.node").orElseThrow();
    }

    /** What the other nodes say, by name. One that does not answer is dead or about to be taken for that, and is left out. */
    <T> Map<String, T> survey(Class<T> type, String subject, Object... arguments) {
        Map<String, CompletableFuture<String>> replies = new LinkedHashMap<>();
        Cluster.of(server).nodes().stream()
                .filter(node -> !node.equals(ownName()))
                .forEach(node -> replies.put(node, Cluster.of(server).ask(node, subject, GSON.toJson(arguments))));
        long deadline = System.nanoTime() + SURVEY_LIMIT.toNanos();
        Map<String, T> answers = new LinkedHashMap<>();
        replies.forEach((node, reply) -> {
            try {
                await(node, reply, Duration.ofNanos(deadline - System.nanoTime()), type)
                        .ifPresent(answer -> answers.put(node, answer));
            } catch (OperationException e) {
                LOG.debug("A node is left out: {}", e.getMessage());
            }
        });
        return answers;
    }

    <T> Optional<T> request(String node, Class<T> type, String subject, Object... arguments) {
        return await(
                node,
                Cluster.of(server).ask(node, subject, GSON.toJson(arguments)),
                SLOW.contains(subject) ? SLOW_LIMIT : USUAL_LIMIT,
                type);
    }

    Cancellable follow(CallStatus call, boolean statements, Consumer<CallEvent> sink) {
        String watch = UUID.randomUUID().toString();
        request(call.node(), Boolean.class, "watch", call.details().id(), watch, statements);
        AtomicBoolean wanted = new AtomicBoolean(true);
        server.lanes().start("cluster-trace", () -> {
            try {
                while (wanted.get()) {
                    for (CallMessages.Event event : request(call.node(), CallMessages.Event[].class, "events", watch)
                            .orElseThrow()) {
                        sink.accept(event.asEvent());
                    }
                }
                request(call.node(), Boolean.class, "unwatch", watch);
            } catch (OperationException e) {
                sink.accept(new CallEvent(
                        server.clock().instant(),
                        call.details(),
                        CallEvent.WARNING,
                        "no more events: " + e.getMessage(),
                        Facts.NONE));
            }
        });
        return () -> wanted.set(false);
    }

    private static <T> Optional<T> await(String node, CompletableFuture<String> reply, Duration limit, Class<T> type) {
        try {
            return CallMessages.read(reply.get(limit.toNanos(), TimeUnit.NANOSECONDS)).asList().stream()
                    .findFirst()
                    .map(result -> GSON.fromJson(result, type));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OperationException(Kind.UNAVAILABLE, "the request was interrupted");
        } catch (CancellationException | ExecutionException | TimeoutException e) {
            throw e.getCause() instanceof OperationException refusal
                    ? refusal
                    : new OperationException(Kind.UNAVAILABLE, "node " + node + " does not answer");
        } finally {
            reply.cancel(false);
        }
    }
}
