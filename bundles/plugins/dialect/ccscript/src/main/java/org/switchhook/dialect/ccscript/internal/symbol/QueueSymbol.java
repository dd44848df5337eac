package org.switchhook.dialect.ccscript.internal.symbol;

/** A stack or a fifo: reading removes an item. */
public final class QueueSymbol extends ItemsSymbol {
    private final boolean fifo;

    QueueSymbol(boolean fifo, long limit, long itemSize) {
        super(limit, itemSize);
        this.fifo = fifo;
    }

    /** Adds an item so that it is read first, or last, unless the queue is full. */
    public boolean insert(String item, boolean readFirst) {
        if (held.size() >= limit()) {
            return false;
        }
        held.add(readFirst == fifo ? 0 : held.size(), exchange("", item));
        occupy(Footprint.SLOT);
        return true;
    }

    @Override
    public String type() {
        return fifo ? "fifo" : "stack";
    }

    @Override
    public String read() {
        if (held.isEmpty()) {
            return "";
        }
        String item = held.remove(next());
        grow(-item.length());
        occupy(-Footprint.SLOT - Footprint.of(item));
        return item;
    }

    @Override
    public String peek() {
        return held.isEmpty() ? "" : held.get(next());
    }

    @Override
    public boolean store(String value) {
        return insert(value, !fifo);
    }

    private int next() {
        return fifo ? 0 : held.size() - 1;
    }
}
