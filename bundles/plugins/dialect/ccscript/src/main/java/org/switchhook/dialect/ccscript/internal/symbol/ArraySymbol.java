package org.switchhook.dialect.ccscript.internal.symbol;

import org.switchhook.text.Numbers;

/** Items by position, read and written at a cursor. */
public final class ArraySymbol extends ItemsSymbol {
    static final String TYPE = "array";

    ArraySymbol(long limit, long itemSize) {
        super(limit, itemSize);
    }

    /** Moves the cursor to a position counted from 1, or from the last item if it is negative. */
    public void moveTo(long position) {
        cursor = Numbers.clamp(position < 0 ? held.size() + position : position - 1, 0, limit());
    }

    @Override
    public String type() {
        return TYPE;
    }

    @Override
    public String read() {
        return cursor < held.size() ? held.get(cursor) : "";
    }

    @Override
    public boolean store(String value) {
        if (cursor >= limit()) {
            return false;
        }
        String kept = exchange(read(), value);
        while (held.size() <= cursor) {
            held.add("");
            occupy(Footprint.SLOT);
        }
        held.set(cursor++, kept);
        return true;
    }
}
