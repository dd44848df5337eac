package org.switchhook.api.speech;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.text.Texts;

/** Reads the values of phrase rules. */
final class Values {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?=\\.?\\d)0{0,32}\\d{0,12}(\\.\\d{0,12})?");
    private static final Pattern ORDINAL = Pattern.compile("\\+?0{0,32}[1-9]\\d{0,5}");
    private static final Pattern TIME = Pattern.compile("(\\d{1,2})(?::(\\d{1,2})(?::(\\d{1,2}))?)?");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})(?::([0-5]?\\d)(?::([0-5]?\\d))?)?");
    private static final String YEAR = "(?<y>(?!0000)\\d{4})";
    private static final List<Pattern> DATES = List.of(
            Pattern.compile(YEAR + "-(?<m>\\d{1,2})-(?<d>\\d{1,2})"),
            Pattern.compile("(?<m>\\d{1,2})/(?<d>\\d{1,2})/" + YEAR),
            Pattern.compile("(?<d>\\d{1,2})\\.(?<m>\\d{1,2})\\." + YEAR));

    private Values() {}

    static BigDecimal number(String text) {
        return new BigDecimal(match(NUMBER, text, "a number of up to 12 digits").group());
    }

    static int ordinal(String text) {
        return Integer.parseInt(
                match(ORDINAL, text, "a number from 1 to 999999").group());
    }

    static LocalDate date(String text) {
        for (Pattern form : DATES) {
            Matcher date = form.matcher(text.strip());
            if (date.matches()) {
                try {
                    return LocalDate.of(
                            Integer.parseInt(date.group("y")),
                            Integer.parseInt(date.group("m")),
                            Integer.parseInt(date.group("d")));
                } catch (DateTimeException e) {
                    throw invalid(text, "a day of the calendar");
                }
            }
        }
        throw invalid(text, "a date, such as 2024-03-23, 3/23/2024 or 23.3.2024");
    }

    static LocalTime time(String text) {
        Matcher time = match(TIME, text, "a time, such as 14:05");
        try {
            return LocalTime.of(field(time, 1), field(time, 2), field(time, 3));
        } catch (DateTimeException e) {
            throw invalid(text, "a time of day");
        }
    }

    /** Seconds, M:SS or H:MM:SS. */
    static Duration duration(String text) {
        Matcher duration = match(DURATION, text, "a duration, such as 90 or 0:01:30");
        long seconds = 0;
        for (int group = 1; group <= 3 && duration.group(group) != null; group++) {
            seconds = seconds * 60 + field(duration, group);
        }
        return Duration.ofSeconds(seconds);
    }

    static InvalidPhraseException invalid(String text, String wanted) {
        return new InvalidPhraseException("'" + Texts.printable(text) + "' is not " + wanted);
    }

    private static int field(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }

    private static Matcher match(Pattern pattern, String text, String wanted) {
        Matcher matcher = pattern.matcher(text.strip());
        if (!matcher.matches()) {
            throw invalid(text, wanted);
        }
        return matcher;
    }
}
