package org.switchhook.dialect.ccscript.internal.symbol;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Symbol;

/** A day of the calendar; text that is no date leaves it at {@code 0000-00-00}. */
final class DateSymbol implements Symbol {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int LAST_YEAR = 9999;
    private static final int FIRST_SHORT_YEAR = 1970;
    private static final Pattern PARTS = Pattern.compile("(\\d{1,4})([-/.])(\\d{1,2})\\2(\\d{1,4})(?!\\d)");
    private static final Pattern DAY_NUMBER = Pattern.compile("\\d{1,9}(\\.\\d+)?");

    private @Nullable LocalDate date;

    @Override
    public String type() {
        return "date";
    }

    @Override
    public String read() {
        return date == null ? "0000-00-00" : date.toString();
    }

    @Override
    public boolean store(String text) {
        try {
            LocalDate parsed = parse(text);
            date = parsed != null && parsed.getYear() >= 1 && parsed.getYear() <= LAST_YEAR ? parsed : null;
        } catch (DateTimeException noSuchDay) {
            date = null;
        }
        return true;
    }

    @Override
    public long measure() {
        return date == null ? 0 : date.toEpochDay() + JULIAN_DAY_OF_1970;
    }

    @Override
    public void clear() {
        date = null;
    }

    @Override
    public List<String> state() {
        return List.of(read());
    }

    @Override
    public String separator() {
        return "-";
    }

    private static @Nullable LocalDate parse(String text) {
        Matcher parts = PARTS.matcher(text);
        if (!parts.lookingAt()) {
            return DAY_NUMBER.matcher(text).matches()
                    ? LocalDate.ofEpochDay(Numbers.integer(text) - JULIAN_DAY_OF_1970)
                    : null;
        }
        return switch (parts.group(2)) {
            case "-" -> of(parts.group(1), parts.group(3), parts.group(4));
            case "/" -> of(parts.group(4), parts.group(1), parts.group(3));
            default -> of(parts.group(4), parts.group(3), parts.group(1));
        };
    }

    private static LocalDate of(String year, String month, String day) {
        int written = Integer.parseInt(year);
        int full = year.length() > 2 ? written : FIRST_SHORT_YEAR + Math.floorMod(written - FIRST_SHORT_YEAR, 100);
        return LocalDate.of(full, Integer.parseInt(month), Integer.parseInt(day));
    }
}
