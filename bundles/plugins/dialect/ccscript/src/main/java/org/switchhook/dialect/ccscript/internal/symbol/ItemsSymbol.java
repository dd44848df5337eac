package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.ArrayList;
import java.util.List;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Container;
import org.switchhook.api.module.Symbol;

/** What arrays, stacks and fifos have in common. */
public abstract class ItemsSymbol extends SizedSymbol implements Container {
    private static final int SETTINGS_IN_STATE = 3;

    final List<String> held = new ArrayList<>();
    private final int limit;

    /** Counted from 0; only an array moves it. */
    int cursor;

    ItemsSymbol(long limit, long itemSize) {
        super(itemSize);
        this.limit = Limits.size(limit, Limits.ITEMS);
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
        symbol.replace(state.subList(SETTINGS_IN_STATE, state.size()));
        symbol.cursor = Integer.parseInt(state.get(2));
        return symbol;
    }

    private static int characters(List<String> items) {
        int sum = 0;
        for (String item : items) {
            sum += item.length();
        }
        return sum;
    }

    private static long footprint(List<String> items) {
        return items.stream()
                .mapToLong(item -> Footprint.SLOT + Footprint.of(item))
                .sum();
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
        List<String> kept = new ArrayList<>(items);
        kept.replaceAll(this::fit);
        grow(characters(kept) - characters(held));
        occupy(footprint(kept) - footprint(held));
        held.clear();
        held.addAll(kept);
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
        replace(List.of());
    }

    @Override
    public List<String> state() {
        List<String> state =
                new ArrayList<>(List.of(Integer.toString(limit), Integer.toString(size()), Integer.toString(cursor)));
        state.addAll(held);
        return state;
    }

    @Override
    public int capacity() {
        return capacity(limit);
    }

    @Override
    public boolean active() {
        return !held.isEmpty();
    }
}
