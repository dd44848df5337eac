package org.switchhook.speech;

import java.nio.file.Files;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.api.server.Server;
import org.switchhook.config.AtomicFile;

/** Texts that may or may not be fixed, such as a web application's, so that they are fast but never stay on disk. */
final class RecentSpeech {
    private static final int MAX_BYTES = 32 << 20;
    private static final int MAX_BYTES_OF_ONE = 4 << 20;

    /** Three digits close together may be a PIN or an account, which must not stay even in memory. */
    private static final Pattern NUMBER = Pattern.compile("\\p{Nd}(?:\\P{L}{0,8}?\\p{Nd}){2}");

    /** In order of use. */
    private final Map<String, byte[]> files = new LinkedHashMap<>(16, 0.75f, true);

    private final MemoryAccount memory;
    private long bytes;

    private RecentSpeech(MemoryBudget budget) {
        memory = budget.open("recently synthesised speech", () -> keepOnly(0));
    }

    static RecentSpeech of(Server server) {
        return (RecentSpeech) server.shared("org.switchhook.speech")
                .computeIfAbsent("recent", key -> new RecentSpeech(server.memory()));
    }

    /** Writes what is remembered under a key, or else remembers what the maker writes. */
    AtomicFile.Maker recalling(String key, String text, AtomicFile.Maker maker) {
        if (NUMBER.matcher(text).find()) {
            return maker;
        }
        return target -> {
            Optional<byte[]> known = find(key);
            if (known.isPresent()) {
                Files.write(target, known.get());
                return;
            }
            maker.write(target);
            SpeechCache.requireWav(target);
            if (Files.size(target) <= MAX_BYTES_OF_ONE) {
                keep(key, Files.readAllBytes(target));
            }
        };
    }

    private synchronized Optional<byte[]> find(String key) {
        return Optional.ofNullable(files.get(key));
    }

    private synchronized void keep(String key, byte[] file) {
        if (files.putIfAbsent(key, file) == null) {
            bytes += key.length() + file.length;
            memory.add((long) key.length() + file.length);
        }
        keepOnly(MAX_BYTES);
    }

    private synchronized void keepOnly(int most) {
        long before = bytes;
        for (Iterator<Map.Entry<String, byte[]>> oldest = files.entrySet().iterator(); bytes > most; ) {
            Map.Entry<String, byte[]> entry = oldest.next();
            bytes -= entry.getKey().length() + entry.getValue().length;
            oldest.remove();
        }
        memory.add(bytes - before);
    }
}
