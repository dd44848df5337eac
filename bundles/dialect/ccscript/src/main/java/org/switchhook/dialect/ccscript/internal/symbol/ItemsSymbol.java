package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.ArrayList;
import java.util.List;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Container;
import org.switchhook.api.module.Strings;
import org.switchhook.api.module.Symbol;

/** What arrays, stacks and fifos have in common. */
public abstract class ItemsSymbol implements Container {
    private static final int SETTINGS_IN_STATE = 3;

    final List<String> held = new ArrayList<>();
    private final int limit;
    private final int itemSize;

    /** Counted from 0; only an array moves it. */
    int cursor;

    ItemsSymbol(long limit, long itemSize) {
        this.limit = Limits.size(limit, Limits.ITEMS);
        this.itemSize = Limits.size(itemSize, Limits.TEXT);
    }

    /** An empty {@code array}, {@code stack} or {@code fifo}. */
    public static ItemsSymbol of(String type, long limit, long itemSize) {
        if (limit <= 0) {
            throw new CommandException("symbol-no-size");
        }
        return type.equals(ArraySymbol.TYPE)
                ? new ArraySymbol(limit, itemSize)
                : new QueueSymbol(type.equals("fifo"), limit, itemSize);
    }

    static Symbol restore(String type, List<String> state) {
        if (state.isEmpty()) {
            throw new CommandException("symbol-no-size");
        }
        ItemsSymbol symbol = of(type, Long.parseLong(state.get(0)), Long.parseLong(state.get(1)));
        symbol.cursor = Integer.parseInt(state.get(2));
        symbol.held.addAll(state.subList(SETTINGS_IN_STATE, state.size()));
        return symbol;
    }

    String fit(String item) {
        return Strings.cut(item, itemSize);
    }

    @Override
    public int limit() {
        return limit;
    }

    @Override
    public List<String> items() {
        return new ArrayList<>(held);
    }

    @Override
    public boolean replace(List<String> items) {
        if (items.size() > limit) {
            return false;
        }
        held.clear();
        items.forEach(item -> held.add(fit(item)));
        cursor = Math.min(cursor, held.size());
        return true;
    }

    @Override
    public boolean append(String value) {
        return store(value);
    }

    @Override
    public long measure() {
        return held.size();
    }

    @Override
    public void clear() {
        held.clear();
        cursor = 0;
    }

    @Override
    public List<String> state() {
        List<String> state =
                new ArrayList<>(List.of(Integer.toString(limit), Integer.toString(itemSize), Integer.toString(cursor)));
        state.addAll(held);
        return state;
    }

    @Override
    public int capacity() {
        return limit * Math.max(1, itemSize);
    }

    @Override
    public boolean active() {
        return !held.isEmpty();
    }
}
