package org.switchhook.service.cluster.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Daemons;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.service.cluster.internal.Wire.Letter;
import redis.clients.jedis.exceptions.JedisException;

/** Asks the other nodes about their calls. Redis has no list of calls, so none can be out of date. The methods block. */
final class OtherNodes {
    private static final Logger LOG = LoggerFactory.getLogger(OtherNodes.class);
    private static final Duration STATUS_LIMIT = Duration.ofMillis(300);
    private static final Duration SURVEY_LIMIT = Duration.ofSeconds(3);
    private static final Duration USUAL_LIMIT = Duration.ofSeconds(15);

    /** These last as long as a far end takes, which the call's own node limits to three minutes. */
    private static final List<String> SLOW = List.of("transfer", "hold", "resume", "dropHeld");

    private static final Duration SLOW_LIMIT = Duration.ofSeconds(190);

    private final Redis redis;
    private final MembershipState standing;
    private final Mailbox mailbox;

    OtherNodes(Redis redis, MembershipState standing, Mailbox mailbox) {
        this.redis = redis;
        this.standing = standing;
        this.mailbox = mailbox;
    }

    /** What each node says now, or else what it said with its last heartbeat. */
    List<NodeStatus> statuses(NodeStatus own) {
        List<Peer> peers = roster();
        Map<String, NodeStatus> statuses = new LinkedHashMap<>();
        peers.forEach(peer -> statuses.put(peer.status().node(), peer.status()));
        statuses.put(own.node(), own);
        survey(
                peers,
                RemoteRequests.STATUS,
                List.of(),
                STATUS_LIMIT,
                (node, said) -> statuses.put(node, Wire.GSON.fromJson(said, NodeStatus.class)));
        return List.copyOf(statuses.values());
    }

    List<CallStatus> calls() {
        List<CallStatus> calls = new ArrayList<>();
        survey(
                roster(),
                "calls",
                List.of(),
                SURVEY_LIMIT,
                (node, list) -> calls.addAll(List.of(Wire.GSON.fromJson(list, CallStatus[].class))));
        return calls;
    }

    List<String> nodesWith(String id) {
        List<String> nodes = new ArrayList<>();
        survey(roster(), "has", List.of(id), SURVEY_LIMIT, (node, has) -> {
            if (has.getAsBoolean()) {
                nodes.add(node);
            }
        });
        return nodes;
    }

    <T> T serviceOf(String node, Class<T> contract) {
        Peer peer = named(node);
        return contract.cast(Proxy.newProxyInstance(
                contract.getClassLoader(),
                new Class<?>[] {contract},
                (proxy, method, arguments) -> invoke(peer, method, List.of(arguments))));
    }

    Cancellable follow(CallStatus call, boolean statements, Consumer<CallEvent> sink) {
        Peer peer = named(call.node());
        String watch = UUID.randomUUID().toString();
        request(peer, "watch", List.of(call.details().id(), watch, statements));
        AtomicBoolean wanted = new AtomicBoolean(true);
        Runnable relay = () -> {
            try {
                while (wanted.get()) {
                    JsonElement events = request(peer, "events", List.of(watch)).orElseThrow();
                    List.of(Wire.GSON.fromJson(events, CallEvent[].class)).forEach(sink);
                }
                request(peer, "unwatch", List.of(watch));
            } catch (OperationException e) {
                sink.accept(new CallEvent(
                        Instant.now(),
                        call.details(),
                        CallEvent.WARNING,
                        "no more events: " + e.getMessage(),
                        Facts.NONE));
            }
        };
        Daemons.start("switchhook-cluster-trace", relay);
        return () -> wanted.set(false);
    }

    private @Nullable Object invoke(Peer peer, Method method, List<Object> arguments) {
        boolean oneKey = arguments.get(arguments.size() - 1) instanceof Character;
        Optional<JsonElement> result = request(peer, oneKey ? "pressKey" : method.getName(), arguments);
        if (method.getGenericReturnType() instanceof ParameterizedType optional) {
            return result.map(value -> Wire.GSON.fromJson(value, optional.getActualTypeArguments()[0]));
        }
        return result.map(JsonElement::getAsBoolean).orElse(null);
    }

    private List<Peer> roster() {
        return reaching(() -> Peer.all(redis));
    }

    private Peer named(String node) {
        return roster().stream()
                .filter(peer -> peer.status().node().equals(node))
                .findFirst()
                .orElseThrow(() -> new OperationException(Kind.UNKNOWN, "there is no node " + node));
    }

    /** A node that does not answer is dead or about to be taken for that, and is left out. */
    private void survey(
            List<Peer> peers,
            String subject,
            List<?> arguments,
            Duration limit,
            BiConsumer<String, JsonElement> answers) {
        Map<Peer, CompletableFuture<Letter>> replies = new LinkedHashMap<>();
        peers.stream()
                .filter(peer -> !peer.instance().equals(redis.instance))
                .forEach(peer -> replies.put(peer, reaching(() -> mailbox.ask(peer.instance(), subject, arguments))));
        long deadline = System.nanoTime() + limit.toNanos();
        replies.forEach((peer, reply) -> {
            try {
                await(peer, reply, Duration.ofNanos(deadline - System.nanoTime()))
                        .ifPresent(answer -> answers.accept(peer.status().node(), answer));
            } catch (OperationException e) {
                LOG.debug("A node is left out: {}", e.getMessage());
            }
        });
    }

    private Optional<JsonElement> request(Peer peer, String subject, List<?> arguments) {
        return await(
                peer,
                reaching(() -> mailbox.ask(peer.instance(), subject, arguments)),
                SLOW.contains(subject) ? SLOW_LIMIT : USUAL_LIMIT);
    }

    private static Optional<JsonElement> await(Peer peer, CompletableFuture<Letter> reply, Duration limit) {
        try {
            Letter letter = reply.get(limit.toNanos(), TimeUnit.NANOSECONDS);
            JsonArray body = letter.body().getAsJsonArray();
            if (letter.subject().equals(Wire.FAILURE)) {
                Kind kind = Wire.GSON.fromJson(body.get(0), Kind.class);
                throw new OperationException(
                        kind == null ? Kind.UNAVAILABLE : kind, body.get(1).getAsString());
            }
            return body.asList().stream().findFirst();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OperationException(Kind.UNAVAILABLE, "the request was interrupted");
        } catch (CancellationException | ExecutionException | TimeoutException e) {
            throw new OperationException(
                    Kind.UNAVAILABLE, "node " + peer.status().node() + " does not answer");
        } finally {
            reply.cancel(false);
        }
    }

    private <T> T reaching(Supplier<T> work) {
        standing.require();
        try {
            return work.get();
        } catch (JedisException e) {
            throw new OperationException(Kind.UNAVAILABLE, standing.describe(e));
        }
    }
}
