package org.switchhook.dialect.ccscript.internal.run;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.Server;
import org.switchhook.api.server.Snapshot;
import org.switchhook.dialect.ccscript.internal.symbol.Footprint;
import org.switchhook.dialect.ccscript.internal.symbol.Limits;

/** What the calls of all versions of this bundle share: the global symbols at rest, and the one lock on shared symbols.
 * The lock belongs to no thread, so the end of a call that hung with it can give it up.
 *
 * @param millisWaited how long others have waited in vain for the present holder, which none need wait again
 */
record SharedStore(
        Semaphore lock,
        AtomicInteger millisWaited,
        Snapshot<Long> memory,
        MemoryAccount account,
        Map<String, List<String>> globals) {
    private static final String NAMESPACE = "org.switchhook.dialect.ccscript";
    /** Longer than a transaction may compute. */
    private static final int LONGEST_WAIT_MILLIS = 200;

    /** Far longer than a statement takes, and short enough that no caller hears it. */
    private static final int BRIEF_WAIT_MILLIS = 2;

    /** A symbol at rest; see {@link Symbol#state()}. */
    private record Resting(String type, List<String> state) {}

    /** The globals, in the form that all shared symbols have at rest: the type, and then the state. */
    static final class Globals extends AbstractMap<String, List<String>> {
        private final Snapshot<Resting> symbols;

        private Globals(Server server) {
            symbols = server.snapshot("ccscript.globals", 1, Resting.class);
        }

        @Override
        public @Nullable List<String> get(Object name) {
            return symbols.get(name.toString()).map(Globals::flat).orElse(null);
        }

        /** What it had before is not told. */
        @Override
        public @Nullable List<String> put(String name, List<String> stored) {
            symbols.put(name, new Resting(stored.get(0), stored.subList(1, stored.size())));
            return null;
        }

        @Override
        public int size() {
            return symbols.size();
        }

        @Override
        public Set<Entry<String, List<String>>> entrySet() {
            return symbols.all().entrySet().stream()
                    .map(entry -> Map.entry(entry.getKey(), flat(entry.getValue())))
                    .collect(Collectors.toSet());
        }

        private static List<String> flat(Resting symbol) {
            List<String> stored = new ArrayList<>(symbol.state());
            stored.add(0, symbol.type());
            return stored;
        }
    }

    static SharedStore of(Server server) {
        return new SharedStore(
                (Semaphore) server.shared(NAMESPACE).computeIfAbsent("lock", key -> new Semaphore(1)),
                (AtomicInteger) server.shared(NAMESPACE).computeIfAbsent("waited", key -> new AtomicInteger()),
                server.snapshot("ccscript.memory", 1, Long.class),
                (MemoryAccount) server.shared(NAMESPACE)
                        .computeIfAbsent("account", key -> server.memory().open("the global symbols")),
                new Globals(server));
    }

    /** For a script that can try again in its next turn. */
    boolean tryAcquire() {
        return acquireWithin(BRIEF_WAIT_MILLIS);
    }

    /** For one that finds in the middle of a statement that it needs the lock, as through an alias. */
    void acquire() {
        if (!acquireWithin(LONGEST_WAIT_MILLIS)) {
            throw new CommandException("global-busy");
        }
    }

    void release() {
        millisWaited.set(0);
        lock.release();
    }

    private boolean acquireWithin(int millis) {
        try {
            if (lock.tryAcquire(millis - millisWaited.get(), TimeUnit.MILLISECONDS)) {
                millisWaited.set(0);
                return true;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        millisWaited.accumulateAndGet(millis, Math::max);
        return false;
    }

    /** Counts a new global symbol towards the limits. */
    void charge(Symbol symbol) {
        if (globals.size() >= Limits.SYMBOLS) {
            throw Limits.exceeded();
        }
        grow(symbol.capacity());
        account.add(Footprint.SYMBOL);
    }

    void grow(int characters) {
        long total = memory.get("globals").orElse(0L) + characters;
        if (characters > 0 && total > Limits.MEMORY) {
            throw Limits.exceeded();
        }
        memory.put("globals", total);
        account.add((long) Character.BYTES * characters);
    }
}
