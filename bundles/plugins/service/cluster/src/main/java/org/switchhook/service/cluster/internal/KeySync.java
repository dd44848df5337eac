package org.switchhook.service.cluster.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.cluster.Replica;
import org.switchhook.api.cluster.Replica.Stamped;

/** Keeps this node's keys and those in Redis alike. It belongs to the member's lane. */
final class KeySync {
    /** On it, nodes hear that there are changes to fetch. */
    static final String CHANNEL = "keys";

    private static final Logger LOG = LoggerFactory.getLogger(KeySync.class);
    private static final int BATCH = 500;

    private final Replica replica;
    private final Redis redis;
    private final Executor disk;
    private final AtomicBoolean writeQueued = new AtomicBoolean();
    private String version = "0";
    private boolean offered;
    private boolean unwritten;

    KeySync(Replica replica, Redis redis, Executor disk) {
        this.replica = replica;
        this.redis = redis;
        this.disk = disk;
    }

    static String entry(Stamped value) {
        return value.stamp() + " " + value.value();
    }

    static Stamped parse(String entry) {
        int blank = entry.indexOf(' ');
        return new Stamped(entry.substring(blank + 1), Long.parseLong(entry.substring(0, blank)));
    }

    /** Redis may lack any of our keys, and counts its versions anew. */
    void startOver() {
        offered = false;
        version = "0";
    }

    void send() {
        if (!offered && replica.isLoaded()) {
            replica.unsent().addAll(replica.names());
            offered = true;
        }
        List<String> unsent = List.copyOf(replica.unsent());
        for (int from = 0; from < unsent.size(); from += BATCH) {
            send(unsent.subList(from, Math.min(from + BATCH, unsent.size())));
        }
    }

    void catchUpWith(String latest) {
        if (!latest.equals(version)) {
            fetch();
        }
    }

    void fetch() {
        for (boolean more = replica.isLoaded(); more; ) {
            List<String> words =
                    redis.run("get_keys", version, Integer.toString(BATCH)).values();
            for (int i = 0; i < words.size(); i += 3) {
                unwritten |= replica.merge(words.get(i + 1), parse(words.get(i + 2)));
                version = words.get(i);
            }
            more = words.size() == 3 * BATCH;
        }
    }

    /** Has what other nodes stored written to this one's file. */
    void persist() {
        if (unwritten && writeQueued.compareAndSet(false, true)) {
            unwritten = false;
            disk.execute(() -> {
                try {
                    replica.write();
                } catch (IOException e) {
                    LOG.warn("The cluster's keys could not be written to db/keys.properties: {}", e.toString());
                } finally {
                    writeQueued.set(false);
                }
            });
        }
    }

    private void send(List<String> names) {
        List<String> words = new ArrayList<>(List.of(redis.channel(CHANNEL)));
        for (String name : names) {
            // Before the value is read, so that a change made meanwhile is noted again.
            replica.unsent().remove(name);
            words.add(name);
            words.add(entry(replica.get(name).orElseThrow()));
        }
        try {
            redis.run("put_keys", words);
        } catch (RuntimeException e) {
            replica.unsent().addAll(names);
            throw e;
        }
    }
}
