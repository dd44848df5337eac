package org.switchhook.dialect.ccscript.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.switchhook.api.dialect.GlobalSymbols;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.server.Server;
import org.switchhook.dialect.ccscript.internal.symbol.SizedSymbol;
import org.switchhook.dialect.ccscript.internal.symbol.SymbolTypes;
import org.switchhook.dialect.ccscript.internal.symbol.TextSymbol;
import org.switchhook.text.Numbers;
import org.switchhook.text.Strings;

/** The global symbols as an operator reads and changes them, without a call. */
public final class OperatorGlobals implements GlobalSymbols {
    private static final String PREFIX = "global.";

    private final SharedStore store;

    public OperatorGlobals(Server server) {
        store = SharedStore.of(server);
    }

    static boolean apply(SymbolChange change, Symbol symbol) {
        return switch (change.kind()) {
            case CREATE -> false;
            case SET -> symbol.store(change.value());
            case APPEND -> symbol.append(change.value());
            case CLEAR -> {
                if (!symbol.constant()) {
                    symbol.clear();
                }
                yield !symbol.constant();
            }
        };
    }

    @Override
    public Map<String, String> values() {
        Map<String, List<String>> resting;
        store.acquire();
        try {
            resting = Map.copyOf(store.globals());
        } finally {
            store.release();
        }
        Map<String, String> values = new TreeMap<>();
        resting.forEach((name, stored) ->
                restore(stored).ifPresent(symbol -> values.put(name.substring(PREFIX.length()), symbol.peek())));
        return values;
    }

    @Override
    public boolean change(String name, SymbolChange change) {
        String key = Strings.lower(name).startsWith(PREFIX) ? Strings.lower(name) : PREFIX + Strings.lower(name);
        try {
            store.acquire();
        } catch (CommandException busy) {
            return false;
        }
        try {
            Optional<Symbol> changed = Optional.ofNullable(store.globals().get(key))
                    .map(stored -> restore(stored)
                            .filter(symbol -> apply(change, SizedSymbol.chargeGrowth(symbol, store::grow))))
                    .orElseGet(() -> create(change));
            changed.ifPresent(symbol -> store.globals().put(key, SharedSymbols.resting(symbol)));
            return changed.isPresent();
        } catch (CommandException refused) {
            return false;
        } finally {
            store.release();
        }
    }

    private Optional<Symbol> create(SymbolChange change) {
        if (change.kind() != SymbolChange.Kind.CREATE) {
            return Optional.empty();
        }
        Symbol symbol = TextSymbol.holding("", Numbers.integer(change.value()));
        store.charge(symbol);
        return Optional.of(symbol);
    }

    private static Optional<Symbol> restore(List<String> stored) {
        return SymbolTypes.restoreWithoutCall(stored.get(0), stored.subList(1, stored.size()));
    }
}
