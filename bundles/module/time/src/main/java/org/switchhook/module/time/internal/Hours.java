package org.switchhook.module.time.internal;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Strings;

/** Opening hours, such as {@code 9:00-17:30 weekday}. */
final class Hours {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,2}(?::\\d{1,2})?)?-(\\d{1,2}(?::\\d{1,2})?)?");
    private static final int MINUTES_IN_DAY = 24 * 60;

    private Hours() {}

    /** Whether a moment is within every range and on one of the days. A word that is neither names no day. */
    static boolean include(String spec, LocalDateTime now) {
        boolean anyDay = false;
        boolean today = false;
        for (String part : SEPARATOR
                .splitAsStream(Strings.lower(spec))
                .filter(word -> !word.isEmpty())
                .toList()) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                anyDay = true;
                today |= names(part, now.getDayOfWeek());
            } else if (!within(
                    now.getHour() * 60L + now.getMinute(),
                    minute(range.group(1), 0),
                    minute(range.group(2), MINUTES_IN_DAY))) {
                return false;
            }
        }
        return today || !anyDay;
    }

    private static boolean within(long now, long from, long to) {
        return from <= to ? now >= from && now <= to : now >= from || now <= to;
    }

    private static long minute(@Nullable String time, int ifAbsent) {
        return time == null
                ? ifAbsent
                : Numbers.integer(time) * 60
                        + (time.contains(":") ? Numbers.integer(time.substring(time.indexOf(':') + 1)) : 0);
    }

    private static boolean names(String word, DayOfWeek day) {
        boolean weekend = day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY;
        return word.startsWith(weekend ? "weekend" : "weekday")
                || (word.length() >= 3 && Strings.lower(day.name()).startsWith(word));
    }
}
