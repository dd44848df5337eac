package org.switchhook.module.key.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.switchhook.api.call.Call;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.StoredValues;
import org.switchhook.api.module.Strings;
import org.switchhook.api.server.Server;

/**
 * The keys of the server. They are read when the first image is compiled and then kept in memory, in classes of the JDK
 * that every version of this bundle shares; a change is written behind the call's back.
 */
final class KeyStore {
    private static final String NAMESPACE = "org.switchhook.module.key.v1";
    private static final int MAX_KEYS = 100_000;
    private static final int MAX_NAME = 256;

    private final Path file;
    private final ConcurrentMap<String, String> values;
    private final AtomicBoolean loaded;
    private final AtomicBoolean writeQueued;
    private String failure = "";

    @SuppressWarnings("unchecked")
    private KeyStore(Server server) {
        ConcurrentMap<String, Object> shared = server.shared(NAMESPACE);
        file = server.home().db().resolve("keys.properties");
        values = (ConcurrentMap<String, String>) shared.computeIfAbsent("values", key -> new ConcurrentHashMap<>());
        loaded = (AtomicBoolean) shared.computeIfAbsent("loaded", key -> new AtomicBoolean());
        writeQueued = (AtomicBoolean) shared.computeIfAbsent("writeQueued", key -> new AtomicBoolean());
    }

    /** Reads the disk. */
    static KeyStore open(Server server) {
        KeyStore store = new KeyStore(server);
        store.load();
        return store;
    }

    static String name(String group, String name) {
        String full = !group.isEmpty() ? group + "." + name : name.contains(".") ? name : "sys." + name;
        return Strings.lower(Strings.cut(full, MAX_NAME));
    }

    /** A file that could not be read is never written over. */
    void requireReadable(Call call) {
        if (!loaded.get()) {
            call.warn("the stored keys cannot be read, so mend or remove the file and compile again: " + failure);
            throw new CommandException("key-failed");
        }
    }

    String get(String name) {
        return values.getOrDefault(name, "");
    }

    boolean update(Call call, String name, Function<Optional<String>, String> change) {
        String before = values.get(name);
        if (before == null && values.size() >= MAX_KEYS) {
            call.warn("there are already " + MAX_KEYS + " stored keys");
            return false;
        }
        String after = values.compute(name, (key, old) -> change.apply(Optional.ofNullable(old)));
        if (!Objects.equals(after, before) && writeQueued.compareAndSet(false, true)) {
            call.offload(this::write, written -> {}, error -> {
                writeQueued.set(false);
                call.warn("the keys could not be written to " + file + ": " + error);
            });
        }
        return true;
    }

    private void load() {
        synchronized (loaded) {
            try {
                if (!loaded.get()) {
                    StoredValues.read(file).ifPresent(values::putAll);
                    loaded.set(true);
                }
            } catch (IOException e) {
                failure = e.toString();
            }
        }
    }

    private boolean write() throws IOException {
        synchronized (loaded) {
            writeQueued.set(false);
            StoredValues.write(file, values);
            return true;
        }
    }
}
