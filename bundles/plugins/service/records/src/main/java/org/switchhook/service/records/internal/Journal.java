package org.switchhook.service.records.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.switchhook.api.records.CallRecord;

/**
 * Keeps the calls in progress on disk, so that a server which dies leaves their records, and passes finished ones to
 * the spool. The file's own time is kept current, and tells when the server was last alive.
 */
final class Journal {
    private static final int STALE_LINES_BEFORE_REWRITING = 10_000;

    private final Path file;
    private final Spool spool;
    private final Clock clock;
    private final Map<String, CallRecord> live = new LinkedHashMap<>();
    private int lines;

    /** Takes over the journal. Its calls that began before this server did were interrupted. */
    Journal(Path folder, Spool spool, Clock clock, Instant serverStarted) throws IOException {
        this.clock = clock;
        this.file = folder.resolve("live");
        this.spool = spool;
        if (Files.exists(file)) {
            Instant lastAlive =
                    Instant.ofEpochMilli(Files.getLastModifiedTime(file).toMillis());
            RecordFile.read(file).forEach(this::note);
            Predicate<CallRecord> earlier = call -> call.started().toEpochMilli() < serverStarted.toEpochMilli();
            spool.add(live.values().stream()
                    .filter(earlier)
                    .map(call -> call.interrupted(lastAlive))
                    .toList());
            live.values().removeIf(earlier);
            rewrite();
        }
    }

    /** Writes records. If it fails they may be given again: the database takes each call once. */
    void write(List<CallRecord> records) throws IOException {
        // The spool comes first: a crash in between then repeats a call as interrupted, which the database ignores.
        spool.add(records.stream().filter(call -> !call.isLive()).toList());
        if (!records.isEmpty()) {
            RecordFile.append(file, records);
            records.forEach(this::note);
            lines += records.size();
            if (lines > 2 * live.size() + STALE_LINES_BEFORE_REWRITING) {
                rewrite();
            }
        } else if (!live.isEmpty()) {
            Files.setLastModifiedTime(file, FileTime.from(clock.instant()));
        }
    }

    private void note(CallRecord call) {
        String key = call.id() + call.started().toEpochMilli();
        if (call.isLive()) {
            live.put(key, call);
        } else {
            live.remove(key);
        }
    }

    private void rewrite() throws IOException {
        Path partial = file.resolveSibling("live.partial");
        Files.deleteIfExists(partial);
        RecordFile.append(partial, live.values());
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        lines = live.size();
    }
}
