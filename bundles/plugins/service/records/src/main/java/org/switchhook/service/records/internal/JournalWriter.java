package org.switchhook.service.records.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordFeed;

/** Moves records from the core's queue to the journal at once, while it has the turn. It never waits for the database. */
final class JournalWriter implements Runnable {
    private static final Duration HEARTBEAT = Duration.ofSeconds(1);

    private static final Duration STALL = Duration.ofSeconds(5);

    private final RecordFeed.Reader feed;
    private final LongSupplier nanoTime;
    private final Opener opener;
    private final Outage outage = new Outage("Call records cannot be written to db/records, and wait in memory");
    private volatile OptionalLong writingSince = OptionalLong.empty();
    private @Nullable Journal journal;
    private List<CallRecord> held = List.of();

    /** Takes over the files, which only the version that has the turn may touch. */
    interface Opener {
        Journal open() throws IOException;
    }

    JournalWriter(RecordFeed.Reader feed, LongSupplier nanoTime, Opener opener) {
        this.nanoTime = nanoTime;
        this.feed = feed;
        this.opener = opener;
    }

    Optional<String> fault() {
        return writingSince.stream().anyMatch(since -> nanoTime.getAsLong() - since > STALL.toNanos())
                ? Optional.of("The disk of db/records does not answer, and call records wait in memory")
                : outage.fault();
    }

    /** Runs until it is interrupted, and then writes what is left. */
    @Override
    public void run() {
        try {
            feed.awaitTurn();
            writeUntilInterrupted();
            if (writeHeld()) {
                held = takeTheRest();
                writeHeld();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } finally {
            feed.close(held);
        }
    }

    private void writeUntilInterrupted() {
        try {
            while (!Thread.interrupted()) {
                if (!writeHeld() || !takeMore()) {
                    Thread.sleep(HEARTBEAT.toMillis());
                }
            }
        } catch (InterruptedException stopping) {
            // The flag stays clear, so that the rest can be written.
        }
    }

    private boolean takeMore() throws InterruptedException {
        try {
            held = feed.take(HEARTBEAT);
            return true;
        } catch (RuntimeException | Error e) {
            outage.failed(e);
            return false;
        }
    }

    /** A server that stops may interrupt it a second time. */
    private List<CallRecord> takeTheRest() throws InterruptedException {
        try {
            return feed.take(Duration.ZERO);
        } catch (InterruptedException again) {
            return feed.take(Duration.ZERO);
        }
    }

    private boolean writeHeld() {
        try {
            writingSince = OptionalLong.of(nanoTime.getAsLong());
            journal = journal == null ? opener.open() : journal;
            journal.write(held);
            held = List.of();
            outage.worked();
            return true;
        } catch (IOException | RuntimeException | Error e) {
            outage.failed(e);
            return false;
        } finally {
            writingSince = OptionalLong.empty();
        }
    }
}
