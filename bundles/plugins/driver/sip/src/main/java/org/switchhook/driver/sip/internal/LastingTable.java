package org.switchhook.driver.sip.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.net.Connection;
import org.switchhook.api.server.Snapshot;
import org.switchhook.config.StoredValues;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;
import org.switchhook.text.Recurring;

/** Rows that run out, under keys. They outlive a version of the driver and, through a file, the process. Any thread. */
public final class LastingTable {
    /** The field of a row about a sender. */
    public static final String ADDRESS = "address";

    private static final Logger LOG = LoggerFactory.getLogger(LastingTable.class);
    private static final Lane WRITING = Lane.serial("sip-files");

    /** Many telephones register at once, and one write serves them all. */
    private static final Duration BEFORE_WRITING = Duration.ofMillis(500);

    private static final long SECONDS_TO_WRITE = 2;
    private static final String KEY = "key";
    private static final String UNTIL = "until";

    /**
     * One entry.
     *
     * @param expires by the monotonic clock
     * @param connection that by which it came, which a restart ends
     */
    public record Row(Map<String, String> fields, long expires, Optional<Connection> connection) {
        /** One about the sender of a request. */
        public static Row from(Flow flow, Map<String, String> fields, long expires) {
            return new Row(fields, expires, flow.connection())
                    .with("transport", flow.transport().name())
                    .with(ADDRESS, Addresses.text(flow.peer()))
                    .with("port", Integer.toString(flow.hop().address().getPort()));
        }

        public String get(String field) {
            return fields.getOrDefault(field, "");
        }

        public Row with(String field, String value) {
            Map<String, String> more = new HashMap<>(fields);
            more.put(field, value);
            return new Row(more, expires, connection);
        }

        /** Where that sender is. */
        public Hop hop() {
            return Hop.at(
                    Transport.valueOf(get("transport")),
                    new InetSocketAddress(
                            Addresses.literal(get(ADDRESS)).orElseThrow(), Integer.parseInt(get("port"))));
        }
    }

    private record Rows(List<Row> rows) {}

    private final SharedState lasting;
    private final Lanes lanes;
    private final Snapshot<Rows> table;
    private final Path file;
    private final String contents;
    private final List<String> required;
    private final Recurring faults;
    private @Nullable Cancellable due;

    /** @param required the fields without which a stored row is damaged */
    public LastingTable(SharedState lasting, String name, String... required) {
        this.required = List.of(required);
        this.lasting = lasting;
        contents = name;
        lanes = lasting.server().lanes();
        table = lasting.snapshot("table." + name, Rows.class);
        file = lasting.server().home().db().resolve("sip-" + name + ".properties");
        faults = new Recurring(lanes::nanoTime, LOG::error);
    }

    /** Reads the file, unless another version has, and tells whether it did. It blocks. */
    public boolean restore() {
        if (lasting.snapshot("restored", Integer.class).update(file.toString(), count -> count.orElse(0) + 1) > 1) {
            return false;
        }
        // The shorter number is the lower.
        Map<String, Map<String, String>> stored =
                new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        try {
            StoredValues.read(file).orElse(Map.of()).forEach((name, value) -> {
                int dot = name.indexOf('.');
                stored.computeIfAbsent(name.substring(0, Math.max(dot, 0)), row -> new HashMap<>())
                        .put(name.substring(dot + 1), value);
            });
        } catch (IOException e) {
            LOG.error("{} cannot be read, so its {} are forgotten: {}", file, contents, e.getMessage());
        }
        long damaged =
                stored.values().stream().filter(fields -> !restore(fields)).count();
        if (damaged > 0) {
            LOG.error("{} is damaged: {} of its {} {} are forgotten", file, damaged, stored.size(), contents);
        }
        return true;
    }

    /** The moment after a time. */
    public long after(Duration time) {
        return lanes.nanoTime() + time.toNanos();
    }

    public Duration leftOf(Row row) {
        return Duration.ofNanos(row.expires - lanes.nanoTime());
    }

    /** Those that have not run out. */
    public List<Row> get(String key) {
        return withLapsed(key).stream().filter(row -> !leftOf(row).isNegative()).toList();
    }

    public List<Row> withLapsed(String key) {
        return table.get(key).map(Rows::rows).orElse(List.of());
    }

    public Set<String> keys() {
        return table.all().keySet();
    }

    public int size() {
        return table.size();
    }

    /** Changes a key's rows, and has them written soon. */
    public void change(String key, Consumer<List<Row>> change) {
        changeInMemory(key, change);
        synchronized (this) {
            if (due == null) {
                due = lanes.after(BEFORE_WRITING, WRITING, this::write);
            }
        }
    }

    /** For a change that is not worth a write of its own. It may be run more than once. */
    public List<Row> changeInMemory(String key, Consumer<List<Row>> change) {
        List<Row> now = table.update(key, before -> {
                    List<Row> rows = new ArrayList<>(before.map(Rows::rows).orElse(List.of()));
                    change.accept(rows);
                    return new Rows(rows);
                })
                .rows;
        if (now.isEmpty()) {
            // Another version may have added a row meanwhile.
            table.remove(key).filter(removed -> !removed.rows.isEmpty()).ifPresent(removed -> table.put(key, removed));
        }
        return now;
    }

    /** Writes what is due. It blocks. */
    public void close() {
        try {
            lanes.submit(WRITING, () -> {
                        write();
                        return true;
                    })
                    .get(SECONDS_TO_WRITE, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("{} is not written in time: {}", file, e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Tells whether the row is sound. Only the time of day can tell how long the server has been down. */
    private boolean restore(Map<String, String> fields) {
        String key = fields.remove(KEY);
        String until = fields.remove(UNTIL);
        if (key == null || until == null || !fields.keySet().containsAll(required)) {
            return false;
        }
        try {
            Duration left = Duration.between(lasting.clock().instant(), Instant.parse(until));
            Row row = new Row(fields, after(left), Optional.empty());
            boolean sound = !fields.containsKey(ADDRESS) || row.hop().address().getPort() > 0;
            if (sound && !left.isNegative()) {
                changeInMemory(key, rows -> rows.add(row));
            }
            return sound;
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException | NoSuchElementException damaged) {
            return false;
        }
    }

    private void write() {
        synchronized (this) {
            if (due == null) {
                return;
            }
            due.cancel();
            due = null;
        }
        Map<String, String> values = new HashMap<>();
        Instant now = lasting.clock().instant();
        int number = 0;
        for (Map.Entry<String, Rows> entry : table.all().entrySet()) {
            for (Row row : entry.getValue().rows) {
                String prefix = number++ + ".";
                row.with(KEY, entry.getKey())
                        .with(UNTIL, now.plus(leftOf(row)).toString())
                        .fields
                        .forEach((field, value) -> values.put(prefix + field, value));
            }
        }
        try {
            StoredValues.write(file, values);
        } catch (IOException e) {
            faults.tell(file + " cannot be written, so a restart would forget what has changed: " + e);
        }
    }
}
