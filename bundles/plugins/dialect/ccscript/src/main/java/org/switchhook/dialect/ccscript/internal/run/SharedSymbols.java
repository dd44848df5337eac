package org.switchhook.dialect.ccscript.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Symbol;
import org.switchhook.dialect.ccscript.internal.symbol.SizedSymbol;

/**
 * Symbols that several calls use: the global ones, and those opened by {@code session}. The calls may run different
 * versions of this bundle, so the symbols rest as lists of strings (the type, then its state) under one lock of the
 * server. A statement or transaction takes the lock at its first use of one, and puts them back when it ends.
 */
final class SharedSymbols {

    /** A symbol's place. Links to the same place are equal, whatever the map holds. */
    static final class Link {
        private final Map<String, List<String>> store;
        private final String name;

        Link(Map<String, List<String>> store, String name) {
            this.store = store;
            this.name = name;
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Link link
                    && (link.store == store
                            || (link.store instanceof SharedStore.Globals && store instanceof SharedStore.Globals))
                    && link.name.equals(name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    private final Interpreter run;
    private final SharedStore shared;
    private final Map<Link, Symbol> inUse = new HashMap<>();
    private final AtomicBoolean held = new AtomicBoolean();

    SharedSymbols(Interpreter run) {
        this.run = run;
        this.shared = SharedStore.of(run.call().server());
    }

    static List<String> resting(Symbol symbol) {
        List<String> stored = new ArrayList<>(symbol.state());
        stored.add(0, symbol.type());
        return stored;
    }

    Link global(String name) {
        return new Link(shared.globals(), name);
    }

    @Nullable
    Symbol open(Link link) {
        acquire();
        Symbol symbol = inUse.get(link);
        List<String> stored = link.store.get(link.name);
        if (symbol == null && stored != null) {
            symbol = run.symbols().create(stored.get(0), stored.subList(1, stored.size()));
            use(link, symbol);
        }
        return symbol;
    }

    void add(Link link, Symbol symbol) {
        acquire();
        if (link.equals(global(link.name))) {
            shared.charge(symbol);
        }
        link.store.put(link.name, resting(symbol));
        use(link, symbol);
    }

    private void use(Link link, Symbol symbol) {
        SizedSymbol.chargeGrowth(symbol, link.name.startsWith("global.") ? shared::grow : run.symbols()::growShared);
        inUse.put(link, symbol);
    }

    /** Writes back what was used and gives up the lock. */
    void release() {
        try {
            inUse.forEach((link, symbol) -> {
                List<String> state = resting(symbol);
                if (held.get()) {
                    link.store.put(link.name, state);
                }
            });
        } finally {
            inUse.clear();
            abandon();
        }
    }

    /** Gives up the lock. The thread that took it may be stuck, and then writes nothing back. */
    void abandon() {
        if (held.getAndSet(false)) {
            shared.release();
        }
    }

    void acquire() {
        if (!held.get()) {
            shared.acquire();
            taken();
        }
    }

    boolean tryAcquire() {
        if (!held.get() && shared.tryAcquire()) {
            taken();
        }
        return held.get();
    }

    private void taken() {
        inUse.clear();
        held.set(true);
        run.sharing = true;
    }
}
