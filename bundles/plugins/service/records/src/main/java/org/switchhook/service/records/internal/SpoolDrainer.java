package org.switchhook.service.records.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.records.CallRecord;

/** Moves records from the spool to the database, tries again while that is away, and deletes those that are too old. */
final class SpoolDrainer implements Runnable {
    /** Lets records gather, so that many share one transaction. */
    private static final Duration GATHERING = Duration.ofMillis(200);

    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);
    private static final Duration BETWEEN_PURGES = Duration.ofHours(1);

    private final Spool spool;
    private final Supplier<Database> databases;
    private final Clock clock;
    private final LongSupplier nanoTime;
    private final Outage outage = new Outage("Call records wait on disk, because the database failed");
    private @Nullable RecordSettings purgedWith;
    private long purgedAt;
    private final Instant began;
    private final long beganNanos;

    SpoolDrainer(Spool spool, Supplier<Database> databases, Clock clock, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.spool = spool;
        this.databases = databases;
        this.clock = clock;
        began = clock.instant();
        beganNanos = nanoTime.getAsLong();
    }

    Optional<String> fault() {
        return outage.fault();
    }

    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    if (spool.await(BETWEEN_TRIES)) {
                        Thread.sleep(GATHERING.toMillis());
                    }
                    storeWaiting();
                    purge();
                    outage.worked();
                } catch (SQLException | IOException | RuntimeException | Error e) {
                    if (Thread.interrupted()) {
                        return;
                    }
                    outage.failed(e);
                    Thread.sleep(BETWEEN_TRIES.toMillis());
                }
            }
        } catch (InterruptedException stopping) {
            // What waits is on disk, for the next start.
            Thread.currentThread().interrupt();
        }
    }

    private void storeWaiting() throws SQLException, IOException {
        for (long left = spool.size(); left > 0 && !Thread.currentThread().isInterrupted(); ) {
            Optional<Path> file = spool.oldest();
            if (file.isEmpty()) {
                return;
            }
            List<CallRecord> records = Files.exists(file.get()) ? RecordFile.read(file.get()) : List.of();
            databases.get().transact(connection -> RecordTable.insert(connection, records));
            spool.removeOldest();
            left -= records.size();
        }
    }

    private void purge() throws SQLException, IOException {
        Database database = databases.get();
        RecordSettings settings = database.settings();
        long now = nanoTime.getAsLong();
        if (settings.retention().isZero()
                || (settings.equals(purgedWith) && now - purgedAt < BETWEEN_PURGES.toNanos())) {
            return;
        }
        // A clock that has been set forward makes no record older.
        Instant oldestKept = Collections.min(List.of(clock.instant(), began.plusNanos(now - beganNanos)))
                .minus(settings.retention());
        while (database.transact(connection -> RecordTable.deleteSome(connection, oldestKept)) > 0) {
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            storeWaiting();
        }
        purgedWith = settings;
        purgedAt = now;
    }
}
