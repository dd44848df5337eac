package org.switchhook.service.http.internal.routes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.operations.OperationException;
import org.switchhook.config.OwnerOnly;
import org.switchhook.service.http.internal.access.Digests;

/**
 * Remembers for a day which keys have placed a call, one file each. A key is on disk before its call is placed, so not
 * even a crash lets a retry dial twice.
 */
final class IdempotencyKeys {
    private static final Duration MEMORY = Duration.ofHours(24);
    private static final Duration BETWEEN_SWEEPS = Duration.ofMinutes(10);
    private static final int MAX_KEY_LENGTH = 300;
    private static final int MAX_KEYS = 1_000_000;

    private final Path folder;

    private final Object lock;
    private final LongSupplier nanoTime;

    /** The clock as it was at first, with the time that has truly passed since, so that a step of it forgets no key early. */
    private final Instant began;

    private final long beganNanos;
    private Instant nextSweep = Instant.EPOCH;
    private int count;

    record Result(String id, boolean replayed) {}

    /** @param lock that of every version which uses the folder */
    IdempotencyKeys(Path folder, Clock clock, LongSupplier nanoTime, Object lock) {
        this.nanoTime = nanoTime;
        this.began = clock.instant();
        this.beganNanos = nanoTime.getAsLong();
        this.lock = lock;
        this.folder = folder;
    }

    /** Places the call unless this key has done so. A refused call does not use up its key. */
    Result once(String key, String request, Supplier<String> place) {
        if (key.length() > MAX_KEY_LENGTH) {
            throw new HttpError(400, "the Idempotency-Key is too long; 255 characters will do");
        }
        try {
            synchronized (lock) {
                sweep();
                Path file = folder.resolve(Digests.sha256(key));
                return Files.exists(file)
                        ? replay(file, Digests.sha256(request))
                        : placeAndNote(file, Digests.sha256(request), place);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Result replay(Path file, String request) throws IOException {
        List<String> lines = Files.readAllLines(file);
        if (!lines.isEmpty() && !lines.get(0).equals(request)) {
            throw new HttpError(422, "this Idempotency-Key has placed a different call");
        }
        if (lines.size() < 2) {
            throw new HttpError(409, "the server stopped as it placed this call; look for it in the records");
        }
        return new Result(lines.get(1), true);
    }

    private Result placeAndNote(Path file, String request, Supplier<String> place) throws IOException {
        if (count >= MAX_KEYS) {
            throw new HttpError(429, "more than " + MAX_KEYS + " Idempotency-Keys in a day");
        }
        Files.writeString(file, request + "\n", StandardOpenOption.CREATE_NEW);
        String id;
        try {
            id = place.get();
        } catch (OperationException refused) {
            Files.delete(file);
            throw refused;
        }
        count++;
        Files.writeString(file, id + "\n", StandardOpenOption.APPEND);
        Files.setLastModifiedTime(file, FileTime.from(now()));
        return new Result(id, false);
    }

    private Instant now() {
        return began.plusNanos(nanoTime.getAsLong() - beganNanos);
    }

    private void sweep() throws IOException {
        Instant now = now();
        if (now.isBefore(nextSweep)) {
            return;
        }
        count = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(OwnerOnly.folder(folder))) {
            for (Path file : files) {
                if (Files.getLastModifiedTime(file).toInstant().plus(MEMORY).isBefore(now)) {
                    Files.delete(file);
                } else {
                    count++;
                }
            }
        }
        nextSweep = now.plus(BETWEEN_SWEEPS);
    }
}
