package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.List;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Strings;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.Variable;

/** A string, silently cut to its capacity. */
public final class TextSymbol implements Symbol {
    public static final String TYPE = "string";

    private final int capacity;
    private String value = "";
    private boolean defined;

    public TextSymbol(long capacity) {
        this.capacity = Limits.size(capacity, Limits.TEXT);
    }

    public static TextSymbol holding(String value, long capacity) {
        TextSymbol symbol = new TextSymbol(capacity);
        symbol.store(value);
        return symbol;
    }

    static Symbol restore(List<String> state) {
        long capacity = state.isEmpty() ? Variable.DEFAULT_CAPACITY : Numbers.integer(state.get(0));
        return state.size() > 1 ? holding(state.get(1), capacity) : new TextSymbol(capacity);
    }

    @Override
    public String type() {
        return TYPE;
    }

    @Override
    public String read() {
        return value;
    }

    @Override
    public boolean store(String text) {
        value = Strings.cut(text, capacity);
        defined = true;
        return true;
    }

    @Override
    public boolean append(String text) {
        return store(value + text);
    }

    @Override
    public long measure() {
        return Strings.length(value);
    }

    @Override
    public void clear() {
        value = "";
    }

    @Override
    public List<String> state() {
        return defined ? List.of(Integer.toString(capacity), value) : List.of(Integer.toString(capacity));
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public boolean editable() {
        return true;
    }

    @Override
    public boolean defined() {
        return defined;
    }
}
