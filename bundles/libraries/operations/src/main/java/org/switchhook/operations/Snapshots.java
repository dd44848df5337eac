package org.switchhook.operations;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.server.Snapshot;

/** A server's snapshots. No plug-in's code runs under their locks. */
public final class Snapshots {
    private final Map<String, Map<String, Object>> tables = new ConcurrentHashMap<>();

    /** See {@link org.switchhook.api.server.Server#snapshot}. */
    public <T> Snapshot<T> of(String name, int version, Class<T> type) {
        return new View<>(
                tables.computeIfAbsent(
                        name + " " + version, absent -> Collections.synchronizedMap(new LinkedHashMap<>())),
                type);
    }

    private record View<T>(Map<String, Object> table, Class<T> type) implements Snapshot<T> {
        @Override
        public Optional<T> get(String key) {
            return read(table.get(key));
        }

        @Override
        public void put(String key, T value) {
            store(key, PlainData.of(value));
        }

        @Override
        public T update(String key, Function<Optional<T>, T> change) {
            while (true) {
                Object before = table.get(key);
                T value = change.apply(read(before));
                Object after = PlainData.of(value);
                synchronized (table) {
                    if (Objects.equals(before, table.get(key))) {
                        store(key, after);
                        return value;
                    }
                }
            }
        }

        @Override
        public Optional<T> remove(String key) {
            return read(table.remove(key));
        }

        @Override
        public void dropOldest(BiPredicate<String, T> test) {
            for (Map.Entry<String, Object> entry = oldest();
                    entry != null
                            && test.test(entry.getKey(), read(entry.getValue()).orElseThrow());
                    entry = oldest()) {
                table.remove(entry.getKey(), entry.getValue());
            }
        }

        @Override
        public int size() {
            return table.size();
        }

        @Override
        public Map<String, T> all() {
            Map<String, Object> copy;
            synchronized (table) {
                copy = new LinkedHashMap<>(table);
            }
            Map<String, T> all = new LinkedHashMap<>();
            copy.forEach((key, data) -> all.put(key, read(data).orElseThrow()));
            return all;
        }

        private void store(String key, Object data) {
            synchronized (table) {
                table.remove(key);
                table.put(key, data);
            }
        }

        private Map.@Nullable Entry<String, Object> oldest() {
            synchronized (table) {
                Iterator<Map.Entry<String, Object>> entries = table.entrySet().iterator();
                return entries.hasNext() ? Map.Entry.copyOf(entries.next()) : null;
            }
        }

        private Optional<T> read(@Nullable Object data) {
            return Optional.ofNullable(data).map(present -> type.cast(PlainData.as(present, type)));
        }
    }
}
