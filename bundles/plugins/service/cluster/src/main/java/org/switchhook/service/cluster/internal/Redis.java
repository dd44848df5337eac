package org.switchhook.service.cluster.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionPool;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.exceptions.JedisNoScriptException;

/** Runs the operations of {@code cluster.lua} as one instance. The methods block, and throw {@link JedisException}. */
final class Redis implements AutoCloseable {
    private static final String PREFIX = "switchhook:";
    private static final String SCRIPT = script();
    private static final Pattern VERSION = Pattern.compile("redis_version:((\\d{1,3})\\.(\\d{1,3})[\\d.]*)");
    private static final int LEAST_VERSION = 6_002;

    /** More than all the threads that may ask at once, so that a heartbeat never waits for a connection. */
    private static final int MAX_CONNECTIONS = 512;

    final ClusterSettings settings;
    final String instance;

    private final ConnectionPool pool;
    private volatile String digest = "";
    private volatile long session;

    /** The first word of an operation's answer, and the rest. */
    record Reply(String status, List<String> values) {
        boolean isOk() {
            return status.equals("ok");
        }
    }

    Redis(ClusterSettings settings, String instance) {
        this.settings = settings;
        this.instance = instance;
        GenericObjectPoolConfig<Connection> limits = new GenericObjectPoolConfig<>();
        limits.setJmxEnabled(false);
        limits.setTestOnBorrow(true);
        limits.setMaxTotal(MAX_CONNECTIONS);
        limits.setMaxWait(Duration.ofSeconds(1));
        pool = new ConnectionPool(new CheckedConnections(settings), limits);
    }

    /** Drops the connections, which may all be dead, and voids what was sent on them once the node has joined again. */
    void beginSession(long number) {
        pool.clear();
        session = number;
        try (Jedis jedis = borrow()) {
            requireVersion(infoOf(jedis));
            digest = jedis.scriptLoad(SCRIPT);
        }
    }

    /** Refuses a server that lacks {@code ZADD GT}. One that does not tell its version is given the benefit of the doubt. */
    static void requireVersion(String info) {
        Matcher version = VERSION.matcher(info);
        if (version.find()
                && Integer.parseInt(version.group(2)) * 1000 + Integer.parseInt(version.group(3)) < LEAST_VERSION) {
            throw new JedisException("it is version " + version.group(1) + ", and the cluster needs 6.2 or later");
        }
    }

    private static String infoOf(Jedis jedis) {
        try {
            return jedis.info("server");
        } catch (JedisDataException forbiddenByItsAcl) {
            return "";
        }
    }

    Reply run(String operation, String... arguments) {
        return run(operation, List.of(arguments));
    }

    Reply run(String operation, List<String> arguments) {
        List<String> all = new ArrayList<>(List.of(PREFIX, operation, instance, Long.toString(session)));
        all.addAll(arguments);
        List<String> words =
                ((List<?>) evaluate(all)).stream().map(String::valueOf).toList();
        if (words.get(0).equals("stale")) {
            throw new JedisException("it has forgotten this node");
        }
        return new Reply(words.get(0), words.subList(1, words.size()));
    }

    /** Channels, unlike keys, are common to all databases. */
    String channel(String name) {
        return PREFIX + settings.client.getDatabase() + ":" + name;
    }

    /** Tells whether anybody was listening. */
    boolean publish(String name, String message) {
        try (Jedis jedis = borrow()) {
            return jedis.publish(channel(name), message) > 0;
        }
    }

    /** A connection of its own, to subscribe on. */
    Connection connect() {
        return new Connection(settings.address, settings.client);
    }

    @Override
    public void close() {
        pool.close();
    }

    private Object evaluate(List<String> arguments) {
        try (Jedis jedis = borrow()) {
            try {
                return jedis.evalsha(digest, List.of(), arguments);
            } catch (JedisNoScriptException flushed) {
                return jedis.eval(SCRIPT, List.of(), arguments);
            }
        }
    }

    private Jedis borrow() {
        return new Jedis(pool.getResource());
    }

    private static String script() {
        try (InputStream in = requireNonNull(Redis.class.getResourceAsStream("cluster.lua"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
