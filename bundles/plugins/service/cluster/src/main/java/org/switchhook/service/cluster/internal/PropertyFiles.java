package org.switchhook.service.cluster.internal;

import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.cluster.Replica.Stamped;
import org.switchhook.api.operations.OperationException;
import org.switchhook.config.StoredValues;
import redis.clients.jedis.exceptions.JedisException;

/**
 * The records of properties. Redis has the latest of each; the node that saved one also keeps it as a file, whose time
 * is its stamp, and offers that to a Redis that may lack it. The methods block.
 */
final class PropertyFiles {
    private static final Logger LOG = LoggerFactory.getLogger(PropertyFiles.class);
    private static final TypeToken<Map<String, String>> VALUES = new TypeToken<>() {};
    private static final int BATCH = 100;
    private static final long MILLIS_BETWEEN_TRIES = 100;

    private final Path folder;
    private final Redis redis;
    private final MembershipState standing;

    PropertyFiles(Path folder, Redis redis, MembershipState standing) {
        this.folder = folder;
        this.redis = redis;
        this.standing = standing;
    }

    Optional<Map<String, String>> load(Path file) throws IOException {
        long deadline = System.nanoTime() + Locks.PATIENCE.toNanos();
        Redis.Reply reply = run("get_file", nameOf(file));
        while (!reply.isOk()) {
            pause(deadline);
            reply = run("get_file", nameOf(file));
        }
        Optional<Stamped> common = reply.values().stream().findFirst().map(KeySync::parse);
        if (Files.exists(file) && stampOf(file) > common.map(Stamped::stamp).orElse(0L)) {
            run("offer_files", nameOf(file), entryOf(file));
            return StoredValues.read(file);
        }
        return common.map(entry -> Wire.GSON.fromJson(entry.value(), VALUES));
    }

    void save(Path file, Map<String, String> values) throws IOException {
        String stamp = run("save_file", nameOf(file), Wire.GSON.toJson(values))
                .values()
                .get(0);
        StoredValues.write(file, values, Optional.of(FileTime.fromMillis(Long.parseLong(stamp))));
    }

    /** Offers every file, and tells whether Redis has seen them all. */
    boolean offerAll() {
        if (!Files.isDirectory(folder)) {
            return true;
        }
        try (Stream<Path> files = Files.walk(folder, 2)) {
            Iterator<Path> records = files.filter(file -> file.toString().endsWith(".properties"))
                    .iterator();
            while (records.hasNext()) {
                redis.run("offer_files", nextBatch(records));
            }
            return true;
        } catch (JedisException away) {
            return false;
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("Not all of {} could be given to the cluster: {}", folder, e.toString());
            return true;
        }
    }

    private List<String> nextBatch(Iterator<Path> records) {
        List<String> words = new ArrayList<>();
        while (records.hasNext() && words.size() < 2 * BATCH) {
            Path file = records.next();
            try {
                words.addAll(List.of(nameOf(file), entryOf(file)));
            } catch (IOException e) {
                LOG.warn("{} cannot be given to the cluster: {}", file, e.toString());
            }
        }
        return words;
    }

    private Redis.Reply run(String operation, String... arguments) throws IOException {
        try {
            standing.require();
            return redis.run(operation, arguments);
        } catch (OperationException e) {
            throw new IOException(e.getMessage(), e);
        } catch (JedisException e) {
            throw new IOException(standing.describe(e), e);
        }
    }

    private String nameOf(Path file) {
        return folder.relativize(file).toString();
    }

    private static String entryOf(Path file) throws IOException {
        long stamp = stampOf(file);
        return KeySync.entry(
                new Stamped(Wire.GSON.toJson(StoredValues.read(file).orElse(Map.of())), stamp));
    }

    private static long stampOf(Path file) throws IOException {
        return Math.max(1, Files.getLastModifiedTime(file).toMillis());
    }

    private static void pause(long deadline) throws IOException {
        if (System.nanoTime() - deadline > 0) {
            throw new IOException("Redis has restarted, and not all nodes are back yet");
        }
        try {
            Thread.sleep(MILLIS_BETWEEN_TRIES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
