package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.List;
import java.util.function.LongSupplier;
import org.switchhook.api.module.Symbol;
import org.switchhook.text.Numbers;

/** A mark in time. */
public final class TimerSymbol implements Symbol {
    private static final long STOPPED = Long.MIN_VALUE;
    private static final long MEASURE_WHEN_STOPPED = 999_999_999;
    private static final long MILLIS = 1000;
    private static final long NANOS_PER_MILLI = 1_000_000;

    private final LongSupplier nanoTime;
    private long mark;

    public TimerSymbol(LongSupplier nanoTime, List<String> state) {
        this.nanoTime = nanoTime;
        this.mark = state.isEmpty() ? STOPPED : Long.parseLong(state.get(0));
    }

    public boolean expired() {
        return active() && millis() >= mark;
    }

    @Override
    public String type() {
        return "timer";
    }

    @Override
    public String read() {
        return Long.toString(active() ? elapsed() : 0);
    }

    @Override
    public boolean store(String seconds) {
        mark = (active() ? mark : millis())
                + MILLIS * Numbers.clamp(SymbolTypes.whole(seconds), Integer.MIN_VALUE, Integer.MAX_VALUE);
        return true;
    }

    @Override
    public long measure() {
        return active() ? Math.max(0, -elapsed()) : MEASURE_WHEN_STOPPED;
    }

    @Override
    public void clear() {
        mark = STOPPED;
    }

    @Override
    public List<String> state() {
        return List.of(Long.toString(mark));
    }

    @Override
    public boolean active() {
        return mark != STOPPED;
    }

    private long millis() {
        return Math.floorDiv(nanoTime.getAsLong(), NANOS_PER_MILLI);
    }

    private long elapsed() {
        return Math.floorDiv(millis() - mark, MILLIS);
    }
}
