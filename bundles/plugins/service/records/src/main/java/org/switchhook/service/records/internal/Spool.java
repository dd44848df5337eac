package org.switchhook.service.records.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.records.CallRecord;

/** The finished records that wait on disk for the database, in numbered files. One thread adds, and one takes. */
final class Spool {
    private static final Pattern NAME = Pattern.compile("waiting-(\\d{12})");
    private static final int RECORDS_PER_FILE = 5000;

    private final Path folder;
    private final TreeMap<Long, Integer> counts = new TreeMap<>();
    private long current;

    Spool(Path folder) {
        this.folder = folder;
    }

    /** Takes over the files that are there. Until then it is empty. */
    synchronized void load() throws IOException {
        Map<Long, Integer> found = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    found.put(Long.parseLong(name.group(1)), lines(file));
                }
            }
        }
        counts.putAll(found);
        notifyAll();
        current = counts.isEmpty() ? 0 : counts.lastKey() + 1;
    }

    synchronized void add(List<CallRecord> records) throws IOException {
        if (!records.isEmpty()) {
            RecordFile.append(fileOf(current), records);
            if (counts.merge(current, records.size(), Integer::sum) >= RECORDS_PER_FILE) {
                current++;
            }
            notifyAll();
        }
    }

    synchronized long size() {
        return counts.values().stream().mapToLong(Integer::longValue).sum();
    }

    /** Waits until something waits, and tells whether it does. */
    @SuppressWarnings("WaitNotInLoop") // The caller goes round again.
    synchronized boolean await(Duration patience) throws InterruptedException {
        if (counts.isEmpty()) {
            wait(patience.toMillis());
        }
        return !counts.isEmpty();
    }

    /** The oldest file, to which nothing more is added. */
    synchronized Optional<Path> oldest() {
        if (counts.isEmpty()) {
            return Optional.empty();
        }
        current = Math.max(current, counts.firstKey() + 1);
        return Optional.of(fileOf(counts.firstKey()));
    }

    synchronized void removeOldest() throws IOException {
        Files.deleteIfExists(fileOf(counts.firstKey()));
        counts.pollFirstEntry();
    }

    private Path fileOf(long number) {
        return folder.resolve(String.format(Locale.ROOT, "waiting-%012d", number));
    }

    /** The stream is not one that an interrupt would close. */
    private static int lines(Path file) throws IOException {
        try (BufferedReader lines = new BufferedReader(new FileReader(file.toFile(), ISO_8859_1))) {
            return (int) lines.lines().count();
        }
    }
}
