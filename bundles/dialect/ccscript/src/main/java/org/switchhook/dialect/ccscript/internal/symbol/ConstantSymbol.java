package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.List;
import org.switchhook.api.module.Strings;

/** Text that never changes. */
public final class ConstantSymbol extends ReadOnlySymbol {
    public static final String TYPE = "constant";

    private final String value;

    public ConstantSymbol(String value) {
        Limits.size(value.length(), 2 * Limits.TEXT);
        this.value = value;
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
    public long measure() {
        return Strings.length(value);
    }

    @Override
    public void clear() {}

    @Override
    public List<String> state() {
        return List.of(value);
    }

    @Override
    public int capacity() {
        return value.length();
    }
}
