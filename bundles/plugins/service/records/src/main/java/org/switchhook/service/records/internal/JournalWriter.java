package org.switchhook.service.records.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordFeed;

/** Moves records from the core's queue to the journal at once, while it has the turn. It never waits for the database. */
final class JournalWriter implements Runnable {
    private static final Duration HEARTBEAT = Duration.ofSeconds(1);

    private final RecordFeed.Reader feed;
    private final Opener opener;
    private final Outage outage = new Outage("Call records cannot be written to db/records, and wait in memory");
    private @Nullable Journal journal;
    private List<CallRecord> held = List.of();

    /** Takes over the files, which only the version that has the turn may touch. */
    interface Opener {
        Journal open() throws IOException;
    }

    JournalWriter(RecordFeed.Reader feed, Opener opener) {
        this.feed = feed;
        this.opener = opener;
    }

    Optional<String> fault() {
        return outage.fault();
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
                if (writeHeld()) {
                    held = feed.take(HEARTBEAT);
                } else {
                    Thread.sleep(HEARTBEAT.toMillis());
                }
            }
        } catch (InterruptedException stopping) {
            // The flag stays clear, so that the rest can be written.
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
            journal = journal == null ? opener.open() : journal;
            journal.write(held);
            held = List.of();
            outage.worked();
            return true;
        } catch (IOException | RuntimeException | LinkageError e) {
            outage.failed(e);
            return false;
        }
    }
}
