package org.switchhook.service.cluster.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.service.cluster.internal.Wire.Letter;
import redis.clients.jedis.Connection;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.exceptions.JedisException;

/** Requests between nodes, and their replies, over one channel for each instance. Redis stores none of them. */
final class Mailbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Mailbox.class);
    private static final Duration TIME_TO_SUBSCRIBE = Duration.ofSeconds(2);

    /** A firewall may drop an idle connection in silence, so the node writes to itself and expects to hear that. */
    private static final int MAX_UNHEARD_CHECKS = 5;

    private final Redis redis;
    private final Lanes lanes;
    private final Consumer<Letter> requests;
    private final Runnable keysChanged;
    private final Map<String, CompletableFuture<String>> awaited = new ConcurrentHashMap<>();
    private volatile @Nullable Connection connection;
    private volatile long heardAtCheck;
    private volatile long checks;

    Mailbox(Redis redis, Lanes lanes, Consumer<Letter> requests, Runnable keysChanged) {
        this.redis = redis;
        this.lanes = lanes;
        this.requests = requests;
        this.keysChanged = keysChanged;
    }

    /** Subscribes on a new connection, and waits until that is in force. */
    void open() {
        close();
        Connection fresh = redis.connect();
        connection = fresh;
        heardAtCheck = checks;
        CountDownLatch subscribed = new CountDownLatch(1);
        lanes.start("cluster-mail", () -> listen(fresh, subscribed));
        try {
            if (!subscribed.await(TIME_TO_SUBSCRIBE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new JedisException("it does not let this node subscribe to " + redis.channel("*"));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new JedisException(e);
        }
    }

    /** Fails if the subscription has been lost. */
    void check() {
        long check = checks + 1;
        checks = check;
        if (!redis.publish(redis.instance, "") || check - heardAtCheck > MAX_UNHEARD_CHECKS) {
            throw new JedisException("this node's subscription has ended");
        }
    }

    /** The reply is cancelled if that instance does not listen. */
    void ask(String instance, String subject, String message, CompletableFuture<String> reply) {
        String id = UUID.randomUUID().toString();
        awaited.put(id, reply);
        var unused = reply.whenComplete((text, failure) -> awaited.remove(id));
        if (!send(instance, new Letter(redis.instance, id, subject, JsonParser.parseString(message)))) {
            reply.cancel(false);
        }
    }

    void reply(Letter request, String result) {
        answer(request, Wire.RESULT, JsonParser.parseString(result));
    }

    void refuse(Letter request, OperationException refusal) {
        answer(
                request,
                Wire.FAILURE,
                Wire.GSON.toJsonTree(List.of(refusal.kind(), String.valueOf(refusal.getMessage()))));
    }

    @Override
    public void close() {
        Connection last = connection;
        connection = null;
        awaited.values().forEach(reply -> reply.cancel(false));
        if (last != null) {
            disconnect(last);
        }
    }

    private void answer(Letter request, String subject, JsonElement body) {
        try {
            send(request.from(), new Letter(redis.instance, request.id(), subject, body));
        } catch (JedisException e) {
            LOG.debug("A reply to another node is lost", e);
        }
    }

    private boolean send(String instance, Letter letter) {
        return redis.publish(instance, Wire.GSON.toJson(letter));
    }

    private void listen(Connection own, CountDownLatch subscribed) {
        JedisPubSub listener = new JedisPubSub() {
            @Override
            public void onSubscribe(String channel, int count) {
                subscribed.countDown();
            }

            @Override
            public void onMessage(String channel, String message) {
                receive(channel, message);
            }
        };
        try {
            listener.proceed(own, redis.channel(redis.instance), redis.channel(KeySync.CHANNEL));
        } catch (RuntimeException e) {
            LOG.debug("The subscription has ended", e);
        } finally {
            disconnect(own);
        }
    }

    private void receive(String channel, String message) {
        heardAtCheck = checks;
        if (channel.equals(redis.channel(KeySync.CHANNEL))) {
            keysChanged.run();
        } else if (!message.isEmpty()) {
            try {
                deliver(Wire.GSON.fromJson(message, Letter.class));
            } catch (JsonParseException e) {
                LOG.warn("A message from another node cannot be read, and is ignored");
            }
        }
    }

    private void deliver(Letter letter) {
        if (!letter.subject().equals(Wire.RESULT) && !letter.subject().equals(Wire.FAILURE)) {
            requests.accept(letter);
            return;
        }
        CompletableFuture<String> reply = awaited.get(letter.id());
        if (reply != null && letter.subject().equals(Wire.RESULT)) {
            reply.complete(letter.body().toString());
        } else if (reply != null) {
            JsonArray failure = letter.body().getAsJsonArray();
            Kind kind = Wire.GSON.fromJson(failure.get(0), Kind.class);
            reply.completeExceptionally(new OperationException(
                    kind == null ? Kind.UNAVAILABLE : kind, failure.get(1).getAsString()));
        }
    }

    private static void disconnect(Connection connection) {
        try {
            connection.forceDisconnect();
        } catch (IOException e) {
            LOG.debug("A connection to Redis did not close", e);
        }
    }
}
