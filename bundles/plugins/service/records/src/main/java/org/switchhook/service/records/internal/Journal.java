package org.switchhook.service.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Takes over the journal. If another server wrote it, its calls were interrupted, whatever the clock has said. */
    Journal(Path folder, Spool spool, Clock clock, Instant serverStarted) throws IOException {
        this.clock = clock;
        this.file = folder.resolve("live");
        this.spool = spool;
        Path writer = folder.resolve("live.server");
        byte[] name = serverStarted.toString().getBytes(UTF_8);
        boolean ours = Files.exists(writer) && Arrays.equals(Files.readAllBytes(writer), name);
        if (Files.exists(file)) {
            Instant lastAlive =
                    Instant.ofEpochMilli(Files.getLastModifiedTime(file).toMillis());
            RecordFile.read(file).forEach(this::note);
            if (!ours) {
                spool.add(live.values().stream()
                        .map(call -> call.interrupted(lastAlive))
                        .toList());
                live.clear();
            }
            rewrite();
        }
        if (!ours) {
            Files.write(writer, name);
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
