package org.switchhook.dialect.ccscript.internal.symbol;

import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Symbol;

/** About how many bytes of the heap some symbols take, as against the room that they declare. */
public final class Footprint {
    /** A symbol, its name and its place in a scope. */
    public static final int SYMBOL = 160;

    /** A place in a container. */
    static final int SLOT = 6;

    private static final int STRING = 48;

    private final @Nullable Footprint whole;
    private long bytes;

    /** @param whole what this is a part of */
    public Footprint(@Nullable Footprint whole) {
        this.whole = whole;
    }

    static int of(String text) {
        return text.isEmpty() ? 0 : STRING + Character.BYTES * text.length();
    }

    public void add(long more) {
        bytes += more;
        if (whole != null) {
            whole.bytes += more;
        }
    }

    public long bytes() {
        return bytes;
    }

    /** Counts a symbol as it is, and as it changes from now on. */
    public void follow(Symbol symbol) {
        add(symbol instanceof SizedSymbol sized ? sized.countIn(this) : (long) Character.BYTES * symbol.capacity());
    }
}
