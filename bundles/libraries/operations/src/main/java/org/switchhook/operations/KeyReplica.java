package org.switchhook.operations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.switchhook.api.cluster.Replica;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.config.StoredValues;
import org.switchhook.text.Numbers;

/** The stored keys in memory, and in {@code db/keys.properties}. */
final class KeyReplica implements Replica {
    /** The stamp of an initial value, which yields to any that was stored. */
    private static final long INITIAL = 0;

    /** The stamp of what a single server stored. */
    private static final long UNSTAMPED = 1;

    private final Path file;
    private final Path stampFile;
    private final BooleanSupplier enrolled;
    private final LongSupplier millis;
    private final List<Runnable> links = new CopyOnWriteArrayList<>();
    private final ConcurrentMap<String, Stamped> values = new ConcurrentHashMap<>();
    private final Set<String> unsent = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean writeDue = new AtomicBoolean();
    private volatile boolean loaded;

    KeyReplica(Path file, BooleanSupplier enrolled, LongSupplier millis) {
        this.file = file;
        this.stampFile = file.resolveSibling("keys.stamps");
        this.enrolled = enrolled;
        this.millis = millis;
    }

    @Override
    public synchronized void load() throws IOException {
        if (!loaded) {
            Map<String, String> stamps = StoredValues.read(stampFile).orElse(Map.of());
            StoredValues.read(file)
                    .orElse(Map.of())
                    .forEach((name, value) -> values.put(
                            name,
                            new Stamped(
                                    value, stamps.containsKey(name) ? Numbers.integer(stamps.get(name)) : UNSTAMPED)));
            loaded = true;
        }
    }

    @Override
    public boolean isLoaded() {
        return loaded;
    }

    @Override
    public Optional<Stamped> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    @Override
    public Set<String> names() {
        return values.keySet();
    }

    @Override
    public Set<String> unsent() {
        return unsent;
    }

    @Override
    public Cancellable whenUnsent(Runnable task) {
        links.add(task);
        return () -> links.remove(task);
    }

    @Override
    public boolean initialize(String name, String value) {
        return values.putIfAbsent(name, new Stamped(value, enrolled.getAsBoolean() ? INITIAL : UNSTAMPED)) == null
                && changed(name);
    }

    @Override
    public boolean update(String name, Function<String, String> change) {
        Stamped before = values.get(name);
        Stamped after = values.compute(name, (key, old) -> {
            long stamp = old == null ? UNSTAMPED : Math.max(old.stamp(), UNSTAMPED);
            return new Stamped(
                    change.apply(old == null ? "" : old.value()),
                    enrolled.getAsBoolean() || stamp > UNSTAMPED ? Math.max(millis.getAsLong(), stamp + 1) : stamp);
        });
        return !after.equals(before) && changed(name);
    }

    @Override
    public boolean merge(String name, Stamped theirs) {
        Stamped before = values.get(name);
        return !values.merge(name, theirs, (ours, other) -> other.stamp() >= ours.stamp() ? other : ours)
                .equals(before);
    }

    @Override
    public void writeFailed() {
        writeDue.set(false);
    }

    @Override
    public synchronized Path write() throws IOException {
        writeDue.set(false);
        load();
        Map<String, String> texts = new HashMap<>();
        Map<String, String> stamps = new HashMap<>();
        values.forEach((name, each) -> {
            texts.put(name, each.value());
            if (each.stamp() != UNSTAMPED) {
                stamps.put(name, Long.toString(each.stamp()));
            }
        });
        boolean wasNode = Files.exists(stampFile);
        Path copy = file.resolveSibling("keys.before-cluster");
        if (enrolled.getAsBoolean() && !wasNode && Files.exists(file) && !Files.exists(copy)) {
            Files.copy(file, copy);
        }
        StoredValues.write(file, texts);
        if (enrolled.getAsBoolean() || wasNode) {
            StoredValues.write(stampFile, stamps);
        }
        return file;
    }

    private boolean changed(String name) {
        if (enrolled.getAsBoolean()) {
            unsent.add(name);
            links.forEach(Runnable::run);
        }
        return writeDue.compareAndSet(false, true);
    }
}
