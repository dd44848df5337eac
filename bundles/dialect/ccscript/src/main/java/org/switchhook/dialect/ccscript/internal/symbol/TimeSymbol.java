package org.switchhook.dialect.ccscript.internal.symbol;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Strings;
import org.switchhook.api.module.Symbol;

/** A time of day. */
final class TimeSymbol implements Symbol {
    private static final long DAY = 86_400;

    private long seconds;

    @Override
    public String type() {
        return "time";
    }

    @Override
    public String read() {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(seconds));
    }

    @Override
    public boolean store(String text) {
        List<String> parts = Strings.fields(text, ":");
        long sum = 0;
        for (int i = 0; i < (parts.size() > 1 ? 3 : 1); i++) {
            sum = sum * 60 + (i < parts.size() ? Numbers.integer(parts.get(i)) % DAY : 0);
        }
        seconds = Math.floorMod(sum, DAY);
        return true;
    }

    @Override
    public long measure() {
        return seconds;
    }

    @Override
    public void clear() {
        seconds = 0;
    }

    @Override
    public List<String> state() {
        return List.of(read());
    }

    @Override
    public String separator() {
        return ":";
    }
}
